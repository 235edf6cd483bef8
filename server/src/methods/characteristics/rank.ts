import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { ceilDiv, ceilLog2, pow2 } from '../../math/integers';
import { scaled, weighted } from '../steps';
import { exactFraction, noteFraction } from './fraction';

/** The floor of Σ Bᵢxᵢ / P: the integer part of the fractional sum. */
export function rank(graph: WordGraph, base: Base, residues: readonly Word[]): Word {
  const fraction = exactFraction(base);
  noteFraction(graph, fraction);
  return graph.shiftRight('rank', graph.sum('S', weighted(fraction.coefficients, residues)), fraction.bits);
}

/** X - origin = Σ Pᵢ·ξᵢ - rank·P. */
export interface RankForm {
  readonly xi: readonly Word[];
  readonly rank: Word;
}

/** The further `highest` is below origin + P, the fewer bits the rank's sum needs. */
export function rankForm(
  graph: WordGraph,
  base: Base,
  residues: readonly Word[],
  origin = 0n,
  highest = origin + base.range - 1n,
): RankForm {
  const headroom = origin + base.range - highest;
  const bits = ceilLog2(ceilDiv(base.range * base.maxResidueSum, headroom));
  const reciprocals = base.moduli.map((modulus) => ceilDiv(pow2(bits), modulus));
  if (origin !== 0n) graph.note('origin', origin);
  graph.note(
    'wᵢ',
    base.channels.map((channel) => channel.weight),
  );
  graph.note('N', BigInt(bits));
  graph.note('⌈2^N/pᵢ⌉', reciprocals);
  const xi = base.channels.map(({ weight, modulus }, i) =>
    graph.sumMod(`xi${i}`, scaled(weight, [term(1n, residues[i]), term(-origin)]), modulus),
  );
  return { xi, rank: graph.shiftRight('rank', graph.sum('S', weighted(reciprocals, xi)), bits) };
}
