import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { max, pow2 } from '../../math/integers';
import { fractionKey, fractionOf, type Fraction } from '../characteristics/fraction';
import { largestPositive } from '../compare/keys';

/**
 * Compares a fractional key with the key of the largest positive value, without a comparator: a constant in the sum
 * moves that boundary to 2^(N-1). Where no constant does so without moving the boundary at 0, N grows by a bit.
 */
export function signFromTopBit(
  graph: WordGraph,
  base: Base,
  residues: readonly Word[],
  fractionWith: (base: Base, bits?: number) => Fraction,
): Word {
  let fraction = fractionWith(base);
  let lift = liftFor(fraction, base);
  while (lift === undefined) {
    fraction = fractionWith(base, fraction.bits + 1);
    lift = liftFor(fraction, base);
  }
  return graph.field('negative', fractionKey(graph, 'key', fraction, residues, -lift), fraction.bits - 1, 1);
}

function liftFor(fraction: Fraction, base: Base): bigint | undefined {
  const half = pow2(fraction.bits - 1);
  const last = largestPositive(base);
  const [lastPositive, firstNegative, lastNegative] = [last, last + 1n, -1n].map((x) => fractionOf(fraction, base, x));
  const lift = max(0n, half - firstNegative);
  return lastPositive + lift < half && lastNegative + lift < 2n * half ? lift : undefined;
}
