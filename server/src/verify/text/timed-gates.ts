import type { GateGraph, GateMaker, Literal } from '../gates/gate-graph';
import type { TruthTable } from '../gates/truth-table';

/** A literal and the number of pipeline registers before it, in one number. A constant has no stage. */
export type Timed = number;

/** Literals stay below it. */
const STAGE_UNIT = 2 ** 25;

export function timed(literal: Literal, stage: number | undefined): Timed {
  return stage === undefined ? literal : literal + (stage + 1) * STAGE_UNIT;
}

export function literalOf(bit: Timed): Literal {
  return bit % STAGE_UNIT;
}

export function stageOf(bit: Timed): number | undefined {
  return bit < STAGE_UNIT ? undefined : Math.floor(bit / STAGE_UNIT) - 1;
}

export function delayed(bit: Timed): Timed {
  return bit < STAGE_UNIT ? bit : bit + STAGE_UNIT;
}

/** Treats pipeline registers as wires. That is right as long as no gate reads two stages, which it watches for. */
export class TimedGates {
  /** Set when a gate mixes two samples. */
  mixesStages = false;

  constructor(readonly graph: GateGraph) {}

  gate(table: TruthTable, inputs: readonly Timed[]): Timed {
    return this.timedLike(this.graph.gate(table, inputs.map(literalOf)), this.commonStage(inputs));
  }

  /** An operator whose whole operands are in one stage. */
  operator(
    build: (gates: GateMaker, a: readonly Literal[], b: readonly Literal[]) => Literal[],
    a: readonly Timed[],
    b: readonly Timed[],
  ): Timed[] {
    const stage = this.commonStage([...a, ...b]);
    return build(this.graph, a.map(literalOf), b.map(literalOf)).map((literal) => this.timedLike(literal, stage));
  }

  private timedLike(literal: Literal, stage: number | undefined): Timed {
    if (literal >= STAGE_UNIT) throw new RangeError('the Verilog has too many gates');
    return timed(literal, stage);
  }

  private commonStage(inputs: readonly Timed[]): number | undefined {
    let common: number | undefined;
    for (const bit of inputs) {
      const stage = stageOf(bit);
      common ??= stage;
      if (stage !== undefined && stage !== common) this.mixesStages = true;
    }
    return common;
  }
}
