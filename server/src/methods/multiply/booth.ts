import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import { pow2 } from '../../math/integers';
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
  build: withMultiplier((graph, _modulus, a, b, prefix) => {
    const bits = width(b.interval);
    const bit = (j: number): Word => (j < 0 || j >= bits ? graph.constant(0n) : graph.field('', b, j, 1));
    return upTo(bits + 1, 2).flatMap((j) =>
      scaled(pow2(j), boothRow(graph, prefix, j / 2, a, [bit(j - 1), bit(j), bit(j + 1)])),
    );
  }),
};

/** Terms that add up to digit·a. */
function boothRow(
  graph: WordGraph,
  prefix: string,
  row: number,
  a: Word,
  [low, middle, high]: readonly Word[],
): Term[] {
  // Only the trace reads the digit as a number.
  graph.sum(`${prefix}digit${row}`, [term(1n, low), term(1n, middle), term(-2n, high)]);
  const once = graph.parity('', [low, middle]);
  const twice = graph.all('', [graph.not('', once), graph.parity('', [middle, high])]);
  const multiple = graph.oneHot(`${prefix}multiple${row}`, [
    { when: once, value: a },
    { when: twice, value: graph.sum('', [term(2n, a)]) },
  ]);
  const ones = pow2(width(multiple.interval)) - 1n;
  const inverted = graph.sum('', [term(ones), term(-1n, multiple)]);
  return [term(1n, graph.select(`${prefix}row${row}`, high, [multiple, inverted])), term(-ones, high)];
}
