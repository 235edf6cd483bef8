import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { inverse, mod, sum } from '../../math/integers';
import { reduce, weighted } from '../steps';

/** D(X) = Σ ⌊X/pᵢ⌋, as a weighted sum modulo SQ. */
export interface DiagonalFunction {
  /** SQ, the sum of the cofactors. */
  readonly modulus: bigint;
  readonly coefficients: readonly bigint[];
}

export function diagonalFunction(base: Base): DiagonalFunction {
  const modulus = sum(base.channels.map((channel) => channel.cofactor));
  return { modulus, coefficients: base.moduli.map((p) => mod(-inverse(p, modulus), modulus)) };
}

export function diagonal(graph: WordGraph, base: Base, residues: readonly Word[], prefix = ''): Word {
  const { modulus, coefficients } = diagonalFunction(base);
  graph.note('SQ', modulus);
  graph.note('kᵢ', coefficients);
  return reduce(graph, `${prefix}D`, weighted(coefficients, residues), modulus);
}
