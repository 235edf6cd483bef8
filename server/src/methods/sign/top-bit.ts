import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { max, pow2 } from '../../math/integers';
import type { CircularKey } from '../characteristics/fraction';
import { largestPositive } from '../compare/keys';

/**
 * Compares a fractional key with the key of the largest positive value, without a comparator: a constant in the sum
 * moves that boundary to 2^(N-1). Where no constant does so without moving the boundary at 0, N grows by a bit.
 */
export function signFromTopBit(
  graph: WordGraph,
  base: Base,
  residues: readonly Word[],
  keyWith: (base: Base, extraBits: number) => CircularKey,
): Word {
  const last = largestPositive(base);
  for (let extraBits = 0; ; extraBits++) {
    const key = keyWith(base, extraBits);
    const half = pow2(key.bits - 1);
    const lift = max(0n, half - key.of(last + 1n));
    if (key.of(last) + lift < half && key.of(-1n) + lift < 2n * half) {
      return graph.field('negative', key.build(graph, residues, '', -lift), key.bits - 1, 1);
    }
  }
}
