import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { bitLength, max, mod, pow2, sum } from '../../math/integers';
import { interval, isSigned, width } from '../../math/interval';
import type { ForwardMethod } from '../method';
import { upTo } from '../steps';

export const ring: ForwardMethod = {
  name: 'ring',
  summary: 'A finite-ring network: each layer replaces the weight of every bit by its remainder.',
  formula: 'layer = Σ bitⱼ·|2^j|_p, repeated until the value is below 2p; then one conditional subtraction',
  needs: 'any moduli',
  goodFor: 'a regular structure that pipelines layer by layer',
  build: (graph, moduli, value) => moduli.map((modulus) => reduceByRing(graph, modulus, value)),
};

/** A layer may leave a value of p or more unchanged, so the layers stop on the interval and not on a count. */
export function reduceByRing(graph: WordGraph, modulus: bigint, value: Word): Word {
  for (let layer = 1; isSigned(value.interval) || value.interval.high >= 2n * modulus; layer++) {
    value = ringLayer(graph, layer, modulus, value);
  }
  return graph.sumMod('r', [term(1n, value)], modulus);
}

function ringLayer(graph: WordGraph, layer: number, modulus: bigint, value: Word): Word {
  const bits = width(value.interval);
  const signed = isSigned(value.interval);
  const weights = upTo(bits).map((j) => mod(signed && j === bits - 1 ? -pow2(j) : pow2(j), modulus));
  if (layer === 1) graph.note('weights of the bits', weights);
  const kept = Math.min(bitLength(modulus - 1n), bits - 1);
  const terms = weights.slice(kept).map((weight, j) => term(weight, graph.field('', value, kept + j, 1)));
  if (kept > 0) terms.unshift(term(1n, graph.field('', value, 0, kept)));
  const largest = signed ? sum(weights) : largestSum(weights, value.interval.high);
  return graph.sum(`layer${layer}`, terms, interval(0n, largest));
}

/** The greatest Σ bitⱼ·weightⱼ of any value up to the limit: at a set bit, keep it or set all the bits below. */
function largestSum(weights: readonly bigint[], limit: bigint): bigint {
  let [best, all] = [0n, 0n];
  weights.forEach((weight, j) => {
    if (limit & pow2(j)) best = max(best + weight, all);
    all += weight;
  });
  return best;
}
