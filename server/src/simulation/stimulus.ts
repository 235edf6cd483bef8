import type { Design, PortValue, Test } from '../design/design';
import { Model } from '../model/model';
import type { CsvSample } from '../samples/csv';
import { pinValues, runSample } from '../samples/pin-values';
import type { Span } from '../source/span';
import { PRESSURE, RESET, type Pacing, type Vector } from '../verilog/testbench-format';
import { boundarySamples } from './boundaries';
import { Random } from './random';
import { Sampler, STYLES, type Style } from './sampler';

export const DEFAULT_SEED = 1;

/** Draws for one vector before it is given up because each breaks an `assume`. */
const MOST_DRAWS = 500;
const MOST_IDLE = 15;
const FULL_SPEED: Pacing = { reset: RESET.none, idle: 0, pressure: PRESSURE.none };

/** Where a vector came from. */
export type Origin =
  | { readonly kind: 'test'; readonly test: string; readonly span: Span }
  | { readonly kind: 'input'; readonly row: number }
  | { readonly kind: 'boundary' | 'random' };

/** A stretch of random vectors that are drawn and paced alike. */
interface Phase {
  readonly length: number;
  readonly style: Style;
  readonly faults: boolean;
  readonly idleChance: number;
  readonly pressure: number;
}

/** Makes one run's vectors, with what the model expects of each. Its parts may be called in any order. */
export class Stimulus {
  readonly counts = { test: 0, boundary: 0, random: 0, input: 0 };
  private readonly model: Model;
  private readonly random: Random;
  /** The first vector of each stretch that has one origin, or consecutive rows. */
  private readonly marks: { readonly from: number; readonly origin: Origin }[] = [];
  private total = 0;
  /** The reset that the next vector starts with. */
  private pendingReset: number = RESET.drop;

  constructor(
    private readonly design: Design,
    seed = DEFAULT_SEED,
  ) {
    this.model = new Model(design);
    this.random = new Random(seed);
  }

  originOf(vector: number): Origin | undefined {
    const mark = vector < this.total ? this.marks.findLast(({ from }) => from <= vector) : undefined;
    return mark?.origin.kind === 'input' ? { kind: 'input', row: mark.origin.row + vector - mark.from } : mark?.origin;
  }

  /** A row's own expectations come first; the model fills in the outputs that it leaves out. */
  *tests(tests: readonly Test[]): Generator<Vector> {
    for (const test of tests) {
      this.reset(RESET.drain);
      for (const { span, inputs, expected } of test.samples) {
        const outputs = runSample(this.model, inputs, { span }).map((value, port) => expected[port] ?? value);
        yield this.vector({ kind: 'test', test: test.name, span }, inputs, outputs, FULL_SPEED);
      }
    }
  }

  *boundaries(): Generator<Vector> {
    this.reset(RESET.drain);
    for (const inputs of boundarySamples(this.design)) {
      const { outputs, broken } = this.model.step(inputs);
      if (!broken) yield this.vector({ kind: 'boundary' }, inputs, outputs, FULL_SPEED);
    }
  }

  /** Gives fewer than `count` only if it cannot find samples that keep the design's assumptions. */
  *randoms(count: number): Generator<Vector> {
    const sampler = new Sampler(this.design, this.random);
    const end = this.counts.random + count;
    for (let phases = 0; this.counts.random < end; phases++) {
      const phase = this.phase(phases);
      if (phases > 0 && this.random.chance(0.3)) this.reset(this.random.chance(0.7) ? RESET.drop : RESET.drain);
      for (let index = 0; index < phase.length && this.counts.random < end; index++) {
        // The state alone may break an assumption, as in an accumulator that is full.
        const vector = this.randomVector(sampler, phase) ?? this.afterReset(sampler, phase);
        if (!vector) return;
        yield vector;
      }
    }
  }

  /** The user's samples, in one run from reset. */
  async *samples(batches: AsyncIterable<readonly CsvSample[]>): AsyncGenerator<Vector[]> {
    this.reset(RESET.drain);
    for await (const batch of batches) {
      yield batch.map(({ row, inputs }) =>
        this.vector({ kind: 'input', row }, inputs, runSample(this.model, inputs, { row }), FULL_SPEED),
      );
    }
  }

  /** Back-pressure goes round its kinds, so that a short run has them all. A phase outlasts a chain of delays. */
  private phase(number: number): Phase {
    const { random } = this;
    const pressures = Object.values(PRESSURE);
    const memory = Math.min(this.design.registers.length, 100);
    return {
      length: 8 + random.below(24 + 2 * memory),
      style: random.pick(STYLES),
      faults: random.chance(0.5),
      idleChance: random.pick([0, 0, 0.2, 0.7]),
      pressure: pressures[number % pressures.length],
    };
  }

  private randomVector(sampler: Sampler, phase: Phase): Vector | undefined {
    const { random } = this;
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const sample = sampler.draw(draw < 3 ? phase.style : random.pick(STYLES));
      const inputs = phase.faults ? sampler.damage(sample) : sample;
      const { outputs, broken } = this.model.step(inputs);
      if (broken) continue;
      sampler.previous = sample;
      const idle = random.chance(phase.idleChance) ? 1 + random.below(random.chance(0.9) ? 2 : MOST_IDLE) : 0;
      return this.vector({ kind: 'random' }, inputs, outputs, { idle, pressure: phase.pressure });
    }
    return undefined;
  }

  private afterReset(sampler: Sampler, phase: Phase): Vector | undefined {
    this.reset(RESET.drain);
    return this.randomVector(sampler, phase);
  }

  private reset(kind: number): void {
    this.model.reset();
    this.pendingReset = Math.max(this.pendingReset, kind);
  }

  private vector(
    origin: Origin,
    inputs: readonly PortValue[],
    outputs: readonly (PortValue | undefined)[],
    { idle, pressure }: Omit<Pacing, 'reset'>,
  ): Vector {
    const { design, pendingReset: reset } = this;
    this.mark(origin);
    this.pendingReset = RESET.none;
    return {
      reset,
      idle,
      pressure,
      inputs: pinValues<never>(design.inputs, inputs, design.system),
      expected: pinValues(design.outputs, outputs, design.system),
    };
  }

  private mark(origin: Origin): void {
    const last = this.marks.at(-1);
    const continues =
      last?.origin.kind === 'input' && origin.kind === 'input'
        ? origin.row - last.origin.row === this.total - last.from
        : last?.origin.kind === origin.kind && origin.kind !== 'test';
    if (!continues) this.marks.push({ from: this.total, origin });
    this.counts[origin.kind]++;
    this.total++;
  }
}
