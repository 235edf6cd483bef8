import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { bitLength } from '../../math/integers';

/** a^exponent for a positive exponent. The squares run ahead of the products, so the two chains overlap. */
export function power(graph: WordGraph, modulus: bigint, a: Word, exponent: bigint): Word {
  graph.note('exponent', exponent);
  let square = a;
  let result: Word | undefined;
  for (let j = 0; j < bitLength(exponent); j++) {
    if (j > 0) square = graph.sumMod(`square${j}`, [term(1n, square, square)], modulus);
    if (((exponent >> BigInt(j)) & 1n) === 0n) continue;
    result = result ? graph.sumMod(`product${j}`, [term(1n, result, square)], modulus) : square;
  }
  if (!result) throw new RangeError(`the exponent ${exponent} is not positive`);
  return result;
}
