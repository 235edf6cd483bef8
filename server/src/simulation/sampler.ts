import type { Design, Port, PortValue } from '../design/design';
import type { Redundancy } from '../design/system';
import { ceilLog2, max, min, pow2 } from '../math/integers';
import { width } from '../math/interval';
import { wordOf } from '../model/words';
import { landmarksOf } from './boundaries';
import type { Random } from './random';

/**
 * Uniform samples miss what breaks arithmetic: `small` has every magnitude, `ends` drives sums to their limits,
 * `close` makes ports nearly equal, and `steady` changes little from the last sample, which lets state build up.
 */
export const STYLES = [
  'uniform',
  'uniform',
  'uniform',
  'small',
  'ends',
  'landmarks',
  'close',
  'steady',
  'mixed',
] as const;
export type Style = (typeof STYLES)[number];

/** Draws random values for a design's inputs. */
export class Sampler {
  private readonly landmarks: (readonly bigint[])[];
  /** The last sample that the caller could use. */
  previous?: readonly bigint[];

  constructor(
    private readonly design: Design,
    private readonly random: Random,
  ) {
    this.landmarks = design.inputs.map((port) => landmarksOf(design, port));
  }

  draw(style: Style): bigint[] {
    const sample: bigint[] = [];
    for (let index = 0; index < this.design.inputs.length; index++) sample.push(this.value(style, index, sample));
    return sample;
  }

  /** In a redundant system, turns some values of residue ports into faulty words. */
  damage(sample: readonly bigint[]): readonly PortValue[] {
    const { system, inputs } = this.design;
    const { redundancy } = system;
    if (!redundancy) return sample;
    return sample.map((value, index) =>
      inputs[index].domain === 'residue' && this.random.chance(0.7) ? this.faultyWord(value, redundancy) : value,
    );
  }

  private value(style: Style, index: number, earlier: readonly bigint[]): bigint {
    const { random } = this;
    const port = this.design.inputs[index];
    switch (style) {
      case 'small':
        return clamp(port, 0n) + this.offset(port, clamp(port, 0n));
      case 'ends':
        return random.chance(0.5) ? port.interval.low : port.interval.high;
      case 'landmarks':
        return random.pick(this.landmarks[index]);
      case 'close':
        if (index > 0) return clamp(port, random.pick(earlier) + BigInt(random.below(5) - 2));
        break;
      case 'steady':
        if (this.previous && random.chance(0.9)) return this.previous[index];
        return this.value(random.chance(0.5) ? 'ends' : 'mixed', index, earlier);
      case 'mixed':
        return this.value(random.pick(STYLES), index, earlier);
    }
    return random.within(port.interval);
  }

  /** A step of any magnitude that stays inside the port's interval. */
  private offset({ interval }: Port, from: bigint): bigint {
    const reach = pow2(this.random.below(width(interval)));
    return this.random.within({ low: max(interval.low - from, -reach), high: min(interval.high - from, reach) });
  }

  /** Mostly as many faults as the code corrects, and sometimes more. A trusted channel never fails. */
  private faultyWord(value: bigint, { trusted, corrects }: Redundancy): bigint[] {
    const { random } = this;
    const { system } = this.design;
    const word = [...wordOf(system, value)];
    const channels = word.map((_, channel) => channel).filter((channel) => !trusted.includes(channel));
    const faults = 1 + random.below(random.chance(0.7) ? Math.max(1, corrects) : channels.length);
    for (let fault = 0; fault < faults && channels.length > 0; fault++) {
      const [channel] = channels.splice(random.below(channels.length), 1);
      const bits = ceilLog2(system.moduli[channel]);
      word[channel] = random.chance(0.5) ? word[channel] ^ pow2(random.below(bits)) : random.bits(bits);
    }
    return word;
  }
}

function clamp({ interval }: Port, value: bigint): bigint {
  return min(max(value, interval.low), interval.high);
}
