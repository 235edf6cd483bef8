import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import type { MethodSource } from '../method';
import { sequentialDigits } from './mixed-radix';

/** The mixed-radix digits, lowest first: by the design's reverse method if that finds digits, or else by `mrc`. */
export function digitsOf(graph: WordGraph, methods: MethodSource, base: Base, residues: readonly Word[]): Word[] {
  const digits = methods.requested('reverse')?.digits && methods.pick('reverse').digits;
  return (digits ?? sequentialDigits)(graph, base, residues);
}
