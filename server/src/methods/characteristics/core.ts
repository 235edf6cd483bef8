import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { ceilLog2, max, pow2, sum } from '../../math/integers';
import { reduce, weighted } from '../steps';

/** Akushsky's core C(X) = Σ vᵢ⌊X/pᵢ⌋. No weight is negative, so it has no critical values, and C(P) is 2^bits. */
export interface CoreFunction {
  readonly bits: number;
  readonly weights: readonly bigint[];
  /** C(Bᵢ). */
  readonly basisCores: readonly bigint[];
}

export function coreFunction(base: Base): CoreFunction {
  for (let bits = ceilLog2(base.range / base.moduli.reduce(max)); ; bits++) {
    const weights = base.channels.map(({ weight, modulus }) => (weight << BigInt(bits)) % modulus);
    const excess = pow2(bits) - sum(base.channels.map(({ cofactor }, i) => weights[i] * cofactor));
    if (excess < 0n) continue;
    weights[0] += (excess / base.range) * base.moduli[0];
    const basisCores = base.channels.map(({ weight, modulus }, i) => ((weight << BigInt(bits)) - weights[i]) / modulus);
    return { bits, weights, basisCores };
  }
}

export function core(graph: WordGraph, base: Base, residues: readonly Word[], prefix = ''): Word {
  const { bits, weights, basisCores } = coreFunction(base);
  graph.note('N', BigInt(bits));
  graph.note('vᵢ', weights);
  graph.note('C(Bᵢ)', basisCores);
  return reduce(graph, `${prefix}C`, weighted(basisCores, residues), pow2(bits));
}
