import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import { exactLog2, pow2 } from '../../math/integers';
import { width } from '../../math/interval';
import type { MultiplyMethod } from '../method';
import { scaled, upTo } from '../steps';
import { withMultiplier } from './products';

export const booth: MultiplyMethod = {
  name: 'booth',
  summary: 'Radix-4 Booth recoding: half as many partial products.',
  formula: 'digitⱼ = b₂ⱼ₋₁ + b₂ⱼ − 2·b₂ⱼ₊₁; r = |Σ 4^j·digitⱼ·a|_p, where a negative row is inverted',
  needs: 'any moduli',
  goodFor: 'wide channels',
  build: withMultiplier((graph, modulus, a, b, prefix) => {
    const bits = width(b.interval);
    // Modulo 2^n - 1 the top bit of b wraps round to below bit 0, which saves a row when n is even.
    const wraps = exactLog2(modulus + 1n) === bits && bits % 2 === 0;
    const bit = (j: number): Word =>
      (j < 0 && !wraps) || j >= bits ? graph.constant(0n) : graph.field('', b, j < 0 ? bits - 1 : j, 1);
    return upTo(wraps ? bits : bits + 1, 2).flatMap((j) => {
      const [low, middle, high] = [j - 1, j, j + 1].map(bit);
      // Only the trace reads the digit as a number.
      graph.sum(`${prefix}digit${j / 2}`, [term(1n, low), term(1n, middle), term(-2n, high)]);
      return scaled(pow2(j), boothRow(graph, `${prefix}row${j / 2}`, modulus, a, [low, middle, high]));
    });
  }),
};

/** Terms that are congruent to digit·a. Inverting before choosing takes fewer gates than the other way round. */
function boothRow(
  graph: WordGraph,
  name: string,
  modulus: bigint,
  a: Word,
  [low, middle, high]: readonly Word[],
): Term[] {
  const n = width(a.interval);
  const signed = graph.select('', high, [a, graph.sum('', [term(pow2(n) - 1n), term(-1n, a)])]);
  const choose = (once: Word, twice: Word): Term => {
    const twiceOrZero = graph.oneHot('', [{ when: graph.parity('', [middle, high]), value: twice }]);
    return term(1n, graph.select(name, graph.parity('', [low, middle]), [twiceOrZero, once]));
  };
  // Modulo 2^n - 1, doubling is a rotation, and an inverted row needs no correction.
  if (modulus === pow2(n) - 1n) {
    const [rest, top] = [graph.field('', signed, 0, n - 1), graph.field('', signed, n - 1, 1)];
    return [choose(signed, graph.sum('', [term(2n, rest), term(1n, top)]))];
  }
  const extended = graph.sum('', [term(1n, signed), term(pow2(n), high)]);
  const doubled = graph.sum('', [term(2n, signed), term(1n, high)]);
  const negative = graph.all('', [high, graph.not('', graph.all('', [middle, low]))]);
  return [choose(extended, doubled), term(1n - pow2(n + 1), negative)];
}
