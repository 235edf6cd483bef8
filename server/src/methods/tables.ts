import type { WordGraph } from '../graph/graph';
import { term, type Term, type Word } from '../graph/word';
import { mod } from '../math/integers';
import { width } from '../math/interval';
import { slice, upTo } from './steps';

/** Each output bit of such a table is one FPGA LUT, or two levels of gates. */
const GROUP_BITS = 4;

/** Terms congruent to coefficient·word: one table for each group of the word's bits, from bit `from` up. */
export function tabulatedProduct(
  graph: WordGraph,
  name: string,
  [coefficient, word]: readonly [bigint, Word],
  modulus: bigint,
  from = 0,
): Term[] {
  const starts = upTo(width(word.interval) - from, GROUP_BITS).map((start) => from + start);
  return starts.map((start, group) => {
    const isWhole = starts.length === 1 && from === 0;
    const bits = isWhole ? word : slice(graph, '', word, start, GROUP_BITS);
    const weight = mod(coefficient << BigInt(start), modulus);
    const entry = graph.table(isWhole ? name : `${name}_${group}`, [bits], (value) => mod(weight * value, modulus));
    return term(1n, entry);
  });
}
