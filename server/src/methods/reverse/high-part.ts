import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import { exactLog2, mod, pow2, product } from '../../math/integers';
import { below, encloses, interval, size, type Interval } from '../../math/interval';
import { scaled } from '../steps';

/** A value's residues, with that of 2^k set apart: it is the value's low bits. */
export interface EvenSplit {
  readonly k: number;
  readonly low: Word;
  readonly oddModuli: readonly bigint[];
  readonly oddResidues: readonly Word[];
}

/** Y, the floor of X / 2^k, from terms that are congruent to it modulo the odd moduli. */
export function highPart(
  graph: WordGraph,
  split: EvenSplit,
  terms: readonly Term[],
  range: Interval,
  prefix = '',
): Word {
  const modulus = product(split.oddModuli);
  const window = interval(range.low >> BigInt(split.k), range.high >> BigInt(split.k));
  if (size(window) <= modulus) return inWindow(graph, `${prefix}Y`, terms, modulus, window);
  // Y takes one value more than the modulus tells apart, as in a signed system: its two ends are congruent.
  const upper = inWindow(graph, `${prefix}upper`, terms, modulus, interval(window.low + 1n, window.high));
  const atLowEnd = isAtLowEnd(graph, `${prefix}at_low_end`, split, range.low);
  return graph.select(`${prefix}Y`, atLowEnd, [upper, graph.constant(window.low)]);
}

function inWindow(graph: WordGraph, name: string, terms: readonly Term[], modulus: bigint, window: Interval): Word {
  const half = modulus / 2n;
  const countsDown =
    exactLog2(modulus + 1n) !== undefined && window.low < 0n && encloses(interval(-half, half), window);
  if (!countsDown) return graph.sumMod(name, terms, modulus, window);
  // An end-around adder counts from 0. It finds the distance below 2^(n-1) - 1, and subtracting that only inverts bits.
  const distance = graph.sumMod(`${name}_distance`, [term(half), ...scaled(-1n, terms)], modulus);
  return graph.sum(name, [term(half), term(-1n, distance)], window);
}

/** Whether X is lowest + j with no carry out of the low k bits. The residues show that while the sum is still adding. */
function isAtLowEnd(graph: WordGraph, name: string, split: EvenSplit, lowest: bigint): Word {
  const power = pow2(split.k);
  const start = mod(lowest, power);
  const j = graph.sumMod('', [term(1n, split.low), term(-start)], power, below(power - start));
  const matches = split.oddModuli.map((p, i) =>
    graph.equal('', split.oddResidues[i], graph.sumMod('', [term(1n, j), term(mod(lowest, p))], p)),
  );
  return graph.all(name, [graph.less('', graph.constant(start - 1n), split.low), ...matches]);
}
