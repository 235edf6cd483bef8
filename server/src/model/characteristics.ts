import type { Characteristic } from '../design/signal';
import type { Base } from '../math/base';
import { ceilLog2, max, mod, pow2, sum } from '../math/integers';

/** The positional characteristics by their definitions. Each reads a value as X in 0..P-1. */

export function digitOf(base: Base, value: bigint, position: number): bigint {
  const { radix, modulus } = base.channels[position];
  return (mod(value, base.range) / radix) % modulus;
}

export function characteristicOf(name: Characteristic, base: Base, value: bigint): bigint {
  return DEFINITIONS[name](base, mod(value, base.range));
}

const DEFINITIONS: Record<Characteristic, (base: Base, x: bigint) => bigint> = {
  rank: ({ channels, range }, x) => sum(channels.map((c) => c.basis * (x % c.modulus))) / range,
  normalized_rank: ({ channels, range }, x) =>
    sum(channels.map((c) => c.cofactor * ((c.weight * x) % c.modulus))) / range,
  core: (base, x) => sum(coreWeights(base).map((weight, i) => weight * (x / base.moduli[i]))),
  diagonal: ({ moduli }, x) => sum(moduli.map((modulus) => x / modulus)),
  pirlo: ({ moduli }, x) => x / moduli[moduli.length - 1],
  interval_index: ({ channels }, x) => {
    const last = channels[channels.length - 1];
    // The inverse of radix / p modulo p is the channel's weight times the last modulus.
    const terms = channels
      .slice(0, -1)
      .map((c) => (last.radix / c.modulus) * ((c.weight * last.modulus * x) % c.modulus));
    return (x - sum(terms)) / last.radix;
  },
};

const knownWeights = new WeakMap<Base, readonly bigint[]>();

/** Non-negative weights whose core of P is the least possible power of two. */
function coreWeights(base: Base): readonly bigint[] {
  const { channels, range, moduli } = base;
  const known = knownWeights.get(base);
  if (known) return known;
  for (let core = pow2(ceilLog2(range / moduli.reduce(max))); ; core *= 2n) {
    const weights = channels.map((c) => (core * c.weight) % c.modulus);
    const spare = (core - sum(weights.map((weight, i) => weight * channels[i].cofactor))) / range;
    if (spare < 0n) continue;
    weights[0] += spare * moduli[0];
    knownWeights.set(base, weights);
    return weights;
  }
}
