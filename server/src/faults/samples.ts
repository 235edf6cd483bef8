/** The samples that a circuit is given while it has a fault. */
import type { Design, OutputPort, PortValue } from '../design/design';
import type { Signal } from '../design/signal';
import { BOOL } from '../math/interval';
import { Model } from '../model/model';
import { SampleError } from '../samples/sample-error';
import type { Random } from '../simulation/random';
import { Sampler, STYLES } from '../simulation/sampler';

export type InputSample = readonly PortValue[];

/** Samples in order from reset. */
export interface Run {
  readonly samples: readonly InputSample[];
  /** No decoder meets a faulty word or extra erasures, which would use up the redundancy before a fault is added. */
  readonly isClean: boolean;
}

/** Draws for a sample that keeps the assumptions, and among those, for one that is clean. */
const MOST_DRAWS = 500;
const DRAWS_FOR_CLEAN = 100;
const MOST_RESTARTS = 20;
const LONGEST_MEMORY = 1024;

/** Makes runs that keep the design's assumptions: at random, or from rows of the user's, starting anywhere. */
export class RunMaker {
  /** The fewest channels that the design's masks were seen to erase. */
  readonly erasures: number;
  private readonly model: Model;
  private readonly sampler: Sampler;
  private readonly canBeClean: boolean;
  private row = 0;

  constructor(
    private readonly design: Design,
    private readonly random: Random,
    private readonly given?: readonly InputSample[],
  ) {
    this.model = new Model(withProbes(design));
    this.sampler = new Sampler(design, random);
    const draws = Array.from({ length: MOST_DRAWS }, (_, draw) => this.burdenOf(this.draw(draw)) ?? Infinity);
    const least = Math.min(...draws);
    this.canBeClean = least < Infinity;
    this.erasures = this.canBeClean ? least : 0;
  }

  run(length: number): Run {
    for (let restart = 0; restart < MOST_RESTARTS; restart++) {
      const run = this.tryRun(length);
      if (run) return run;
    }
    const advice = this.given ? 'give other samples' : 'give samples with --input';
    throw new SampleError(
      `found no ${length} samples in a row that keep the assumptions of ${this.design.name}; ${advice}`,
    );
  }

  private tryRun(length: number): Run | undefined {
    this.model.reset();
    this.row = this.random.below(this.given?.length ?? 1);
    const samples: InputSample[] = [];
    let isClean = true;
    for (let draw = 0; samples.length < length; draw++) {
      if (draw === MOST_DRAWS) return undefined;
      const sample = this.draw(draw);
      const burden = this.burdenOf(sample);
      const mayDoBetter = this.canBeClean && !this.given && draw < DRAWS_FOR_CLEAN;
      if (burden === undefined || (burden > this.erasures && mayDoBetter)) continue;
      const taken = draw > 0 && !this.given ? this.loosened(sample, burden) : sample;
      if (this.design.registers.length > 0) this.model.step(taken);
      isClean &&= burden <= this.erasures;
      samples.push(taken);
      draw = -1;
    }
    return { samples, isClean };
  }

  /** Uniform samples stir the most gates. The other styles find the small masks and keep the assumptions. */
  private draw(attempt: number): InputSample {
    if (this.given) return this.given[this.row++ % this.given.length];
    return this.sampler.draw(attempt === 0 ? 'uniform' : this.random.pick(STYLES));
  }

  /** The sample with a uniform value in every port where that does no harm. */
  private loosened(sample: InputSample, burden: number): InputSample {
    return this.sampler.draw('uniform').reduce((kept, value, port) => {
      const changed = kept.with(port, value);
      return this.burdenOf(changed) === burden ? changed : kept;
    }, sample);
  }

  /** The most erasures at any decoder; Infinity if one has a faulty word; undefined if an assumption breaks. */
  private burdenOf(sample: InputSample): number | undefined {
    const { outputs, broken } = this.model.peek(sample);
    if (broken) return undefined;
    const channels = this.design.system.moduli.length;
    let burden = 0;
    for (let probe = this.design.outputs.length; probe < outputs.length; probe += 2) {
      const [faulty, mask] = [outputs[probe], outputs[probe + 1]];
      if (faulty !== 0n || typeof mask !== 'bigint') return Infinity;
      burden = Math.max(burden, BigInt.asUintN(channels, mask).toString(2).replaceAll('0', '').length);
    }
    return burden;
  }
}

/** The most registers that a value passes through on its way to an output. Feedback counts as all of them. */
export function memoryOf({ signals, registers, outputs }: Design): number {
  const depths = signals.map(() => 0);
  for (let round = 0, grew = true; grew && round <= Math.min(registers.length, LONGEST_MEMORY); round++) {
    const states = registers.map(({ next }) => (round === 0 ? 0 : depths[next.id] + 1));
    grew = round === 0 || registers.some(({ state }, i) => states[i] > depths[state.id]);
    for (const { id, operation, operands } of signals) {
      const deepest = operands.reduce((most, operand) => Math.max(most, depths[operand.id]), 0);
      depths[id] = operation.kind === 'state' ? states[operation.register] : deepest;
    }
  }
  return outputs.reduce((most, { signal }) => Math.max(most, depths[signal.id]), 0);
}

/** The design with two more outputs for each decoding: whether its word is faulty, and its mask. */
function withProbes(design: Design): Design {
  const signals = [...design.signals];
  const outputs: OutputPort[] = [...design.outputs];
  for (const signal of design.signals.filter(({ operation }) => operation.kind === 'decode')) {
    const faulty: Signal = {
      ...signal,
      id: signals.length,
      operation: { kind: 'decode', result: 'faulty' },
      interval: BOOL,
    };
    signals.push(faulty);
    // Without a mask the flag stands in for one, as it is 0 whenever the mask counts.
    for (const probe of [faulty, signal.operands.at(1) ?? faulty]) {
      outputs.push({
        name: '',
        domain: 'binary',
        interval: probe.interval,
        isBool: false,
        span: probe.span,
        signal: probe,
      });
    }
  }
  return { ...design, signals, outputs };
}
