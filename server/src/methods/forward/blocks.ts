import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import { pow2 } from '../../math/integers';
import { width } from '../../math/interval';
import { slice, upTo } from '../steps';

export interface BlockShape {
  readonly length: number;
  /** Low bits that stay as they are, because 2^skip divides the modulus. */
  readonly skip: number;
  /** 2^length modulo the odd part of the modulus. */
  readonly ratio: 1n | -1n;
}

/** Terms congruent to the value: its blocks of bits, all moved down to one place. */
export function foldedBlocks(graph: WordGraph, value: Word, { length, skip, ratio }: BlockShape): Term[] {
  const blocks = upTo(width(value.interval) - skip, length).map((start, j) =>
    term(ratio ** BigInt(j) * pow2(skip), slice(graph, `block${j}`, value, skip + start, length)),
  );
  return skip === 0 ? blocks : [term(1n, graph.field('low', value, 0, skip)), ...blocks];
}
