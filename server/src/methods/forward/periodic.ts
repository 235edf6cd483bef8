import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { exactLog2, orderOfTwo, trailingZeros } from '../../math/integers';
import { width } from '../../math/interval';
import type { ForwardMethod } from '../method';
import { foldedBlocks } from './blocks';

export const periodic: ForwardMethod = {
  name: 'periodic',
  summary: 'Adds blocks of bits, since the powers of two repeat modulo p.',
  formula: 'r = |Σ blockⱼ|_p with blocks of one period (2^k ≡ 1), or |Σ (−1)^j·blockⱼ|_p with half a period (2^k ≡ −1)',
  needs: 'any moduli',
  goodFor: 'most designs; fastest for 2^n and 2^n ± 1',
  build: (graph, moduli, value) => moduli.map((modulus) => reduceByPeriod(graph, modulus, value)),
};

export function reduceByPeriod(graph: WordGraph, modulus: bigint, value: Word): Word {
  const skip = trailingZeros(modulus);
  const odd = modulus >> BigInt(skip);
  if (odd === 1n) return graph.field('r', value, 0, skip);
  const longest = width(value.interval) - skip - 1;
  // 3 has both forms, and blocks of two bits need no signs.
  const halfPeriod = exactLog2(odd + 1n) === undefined ? orderOfTwo(odd, -1n, longest) : undefined;
  const length = halfPeriod ?? orderOfTwo(odd, 1n, longest);
  if (length === undefined) return graph.sumMod('r', [term(1n, value)], modulus);
  graph.note(halfPeriod ? 'half-period' : 'period', BigInt(length));
  return graph.sumMod('r', foldedBlocks(graph, value, { length, skip, ratio: halfPeriod ? -1n : 1n }), modulus);
}
