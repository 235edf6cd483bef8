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
    // Modulo 2^n - 1, doubling is a rotation, an inverted row needs no correction, and b's top bit wraps round.
    const n = width(a.interval);
    const rotates = exactLog2(modulus + 1n) === n;
    const wraps = exactLog2(modulus + 1n) === bits && bits % 2 === 0;
    const doubled = rotates
      ? graph.sum('', [term(2n, graph.field('', a, 0, n - 1)), term(1n, graph.field('', a, n - 1, 1))])
      : graph.sum('', [term(2n, a)]);
    const bit = (j: number): Word =>
      (j < 0 && !wraps) || j >= bits ? graph.constant(0n) : graph.field('', b, j < 0 ? bits - 1 : j, 1);
    return upTo(wraps ? bits : bits + 1, 2).flatMap((j) =>
      scaled(pow2(j), boothRow(graph, [prefix, j / 2], [a, doubled], [bit(j - 1), bit(j), bit(j + 1)], modulus)),
    );
  }),
};

/** Terms that are congruent to digit·a. */
function boothRow(
  graph: WordGraph,
  [prefix, row]: readonly [string, number],
  [a, doubled]: readonly Word[],
  [low, middle, high]: readonly Word[],
  modulus: bigint,
): Term[] {
  // Only the trace reads the digit as a number.
  graph.sum(`${prefix}digit${row}`, [term(1n, low), term(1n, middle), term(-2n, high)]);
  const once = graph.parity('', [low, middle]);
  const twice = graph.all('', [graph.not('', once), graph.parity('', [middle, high])]);
  const multiple = graph.oneHot(`${prefix}multiple${row}`, [
    { when: once, value: a },
    { when: twice, value: doubled },
  ]);
  const ones = pow2(width(multiple.interval)) - 1n;
  const inverted = graph.sum('', [term(ones), term(-1n, multiple)]);
  const signedRow = term(1n, graph.select(`${prefix}row${row}`, high, [multiple, inverted]));
  return ones === modulus ? [signedRow] : [signedRow, term(-ones, high)];
}
