import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { bitLength, exactLog2 } from '../../math/integers';
import { width } from '../../math/interval';
import type { ForwardMethod } from '../method';
import { tabulatedProduct } from '../tables';

export const table: ForwardMethod = {
  name: 'table',
  summary: 'Distributed arithmetic: one small table for each group of input bits.',
  formula: 't_j = |groupⱼ·2^(its place)|_p from a table; r = |low + Σ t_j|_p',
  needs: 'any moduli',
  goodFor: 'moduli with a long period, and FPGAs',
  build: (graph, moduli, value) => moduli.map((modulus) => reduceByTables(graph, modulus, value)),
};

function reduceByTables(graph: WordGraph, modulus: bigint, value: Word): Word {
  // Bits whose weights are below the modulus are their own table.
  const plainBits = bitLength(modulus - 1n);
  if (exactLog2(modulus) !== undefined) return graph.field('r', value, 0, plainBits);
  if (width(value.interval) <= plainBits) return graph.sumMod('r', [term(1n, value)], modulus);
  const low = graph.field('low', value, 0, plainBits);
  return graph.sumMod('r', [term(1n, low), ...tabulatedProduct(graph, 't', [1n, value], modulus, plainBits)], modulus);
}
