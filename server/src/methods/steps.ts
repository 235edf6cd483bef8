/** Steps that many methods take. */
import type { WordGraph } from '../graph/graph';
import { term, type Term, type Word } from '../graph/word';
import type { Base } from '../math/base';
import { floorDiv, ceilDiv, inverse, pow2, trailingZeros } from '../math/integers';
import { below, encloses, interval, width, type Interval } from '../math/interval';

/** The terms of Σ coefficients[i]·words[i]. */
export function weighted(coefficients: readonly bigint[], words: readonly Word[]): Term[] {
  return coefficients.map((coefficient, i) => term(coefficient, words[i]));
}

export function scaled(factor: bigint, terms: readonly Term[]): Term[] {
  return terms.map(({ coefficient, factors }) => ({ coefficient: factor * coefficient, factors }));
}

/** `sumMod` for a modulus that is 1 in a corner case, such as P/p with one channel. */
export function reduce(graph: WordGraph, name: string, terms: readonly Term[], modulus: bigint): Word {
  return modulus === 1n ? graph.within(name, graph.constant(0n), below(1n)) : graph.sumMod(name, terms, modulus);
}

export function isPlain(base: Base, range: Interval): boolean {
  return encloses(below(base.range), range);
}

/** The start of a run of P integers that holds the range: 0 where that will do. */
export function originOf(base: Base, range: Interval): bigint {
  return isPlain(base, range) ? 0n : range.low;
}

/** The value in the range, from terms that add up to its remainder modulo P. */
export function valueInRange(graph: WordGraph, terms: readonly Term[], base: Base, range: Interval): Word {
  return isPlain(base, range) ? graph.sum('X', terms, range) : graph.sumMod('X', terms, base.range, range);
}

/** The value in the range, from terms that add up to `factor` times its remainder modulo P. */
export function valueOfMultiple(
  graph: WordGraph,
  terms: readonly Term[],
  factor: bigint,
  base: Base,
  range: Interval,
): Word {
  const window = interval(factor * range.low, factor * range.high);
  const multiple = isPlain(base, range)
    ? graph.sum('S', terms, window)
    : graph.sumMod('S', terms, factor * base.range, window);
  return exactQuotient(graph, 'X', multiple, factor);
}

/** A multiple of the divisor, divided by it: a shift, then a product with the odd part's inverse. */
export function exactQuotient(graph: WordGraph, name: string, multiple: Word, divisor: bigint): Word {
  const twos = trailingZeros(divisor);
  const odd = divisor >> BigInt(twos);
  if (odd === 1n) return graph.shiftRight(name, multiple, twos);
  const range = interval(ceilDiv(multiple.interval.low, divisor), floorDiv(multiple.interval.high, divisor));
  const modulus = pow2(width(range));
  return graph.sumMod(name, [term(inverse(odd, modulus), graph.shiftRight('', multiple, twos))], modulus, range);
}

/** `count` bits of a word from bit `from`. The topmost slice keeps the sign. */
export function slice(graph: WordGraph, name: string, word: Word, from: number, count: number): Word {
  const isTop = from + count >= width(word.interval);
  return isTop ? graph.shiftRight(name, word, from) : graph.field(name, word, from, count);
}

/** 0, step, 2·step and so on, below the limit. */
export function upTo(limit: number, step = 1): number[] {
  return Array.from({ length: Math.ceil(limit / step) }, (_, i) => i * step);
}

export function without<Item>(items: readonly Item[], index: number): Item[] {
  return items.filter((_, i) => i !== index);
}
