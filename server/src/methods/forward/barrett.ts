import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { bitLength, floorDiv, pow2 } from '../../math/integers';
import { below, isSigned, width } from '../../math/interval';
import type { ForwardMethod } from '../method';

export const barrett: ForwardMethod = {
  name: 'barrett',
  summary: 'Estimates the quotient with a constant reciprocal, subtracts, and corrects.',
  formula: 'q = ⌊⌊X/2^(k−1)⌋·μ / 2^(n−k+1)⌋, μ = ⌊2^n/p⌋, for n bits of X and k of p; X − q·p is below 3p',
  needs: 'any moduli',
  goodFor: 'wide moduli with no short period',
  build: (graph, moduli, value) => moduli.map((modulus) => reduceByBarrett(graph, modulus, value)),
};

export function reduceByBarrett(graph: WordGraph, modulus: bigint, word: Word): Word {
  const lift = -floorDiv(word.interval.low, modulus) * modulus;
  const value = isSigned(word.interval) ? graph.sum('lifted', [term(1n, word), term(lift)]) : word;
  const k = bitLength(modulus);
  const n = Math.max(k, width(value.interval));
  const reciprocal = pow2(n) / modulus;
  graph.note('μ', reciprocal);
  const top = graph.shiftRight('top', value, k - 1);
  const quotient = graph.shiftRight('q', graph.sum('', [term(reciprocal, top)]), n - k + 1);
  const rest = graph.sum('rest', [term(1n, value), term(-modulus, quotient)], below(3n * modulus));
  return graph.sumMod('r', [term(1n, rest)], modulus);
}
