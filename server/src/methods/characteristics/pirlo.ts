import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { reduce, weighted } from '../steps';

export function pirloCoefficients({ channels, moduli }: Base): bigint[] {
  return channels.map(({ basis }) => basis / moduli[moduli.length - 1]);
}

/** The floor of X over the last modulus. */
export function pirlo(graph: WordGraph, base: Base, residues: readonly Word[], prefix = ''): Word {
  const coefficients = pirloCoefficients(base);
  graph.note('⌊Bᵢ/pₙ⌋', coefficients);
  return reduce(graph, `${prefix}Pi`, weighted(coefficients, residues), base.channels[base.moduli.length - 1].cofactor);
}
