/** Steps that tell whether some channels hold a legal value. */
import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { mod, pow2 } from '../../math/integers';
import { interval, point, size, type Interval } from '../../math/interval';
import { exactFraction, fractionOf, tightFraction } from '../characteristics/fraction';
import { weighted } from '../steps';
import type { Projection } from './plan';

/** The value in the window that is congruent to the terms. With no channel left, the modulus is 1. */
export function valueIn(
  graph: WordGraph,
  name: string,
  terms: readonly Term[],
  modulus: bigint,
  window: Interval,
): Word {
  if (modulus === 1n) return graph.within(name, graph.constant(window.low), point(window.low));
  return graph.sumMod(name, terms, modulus, window);
}

/** All the values that a modulus tells apart, from the lowest legal one up. */
export function windowFrom({ low }: Interval, modulus: bigint): Interval {
  return interval(low, low + modulus - 1n);
}

/** Σ Bᵢ·xᵢ. */
export function crtTerms(base: Base, residues: readonly Word[]): Term[] {
  return weighted(
    base.channels.map(({ basis }) => basis),
    residues,
  );
}

export function isWithin(graph: WordGraph, name: string, value: Word, { low, high }: Interval): Word {
  const atMostHigh = (step: string): Word => graph.less(step, value, graph.constant(high + 1n));
  if (value.interval.low >= low) return atMostHigh(name);
  return graph.all(name, [graph.less('', graph.constant(low - 1n), value), atMostHigh('')]);
}

/** A key rises with the value and wraps once, so the legal values' keys are one run, which is moved to start at 0. */
export function hasLegalKey(
  graph: WordGraph,
  { base, label }: Projection,
  residues: readonly Word[],
  legal: Interval,
): Word {
  if (size(legal) >= base.range) return graph.constant(1n);
  const fraction = base.moduli.length > 1 ? tightFraction(base) : exactFraction(base);
  const [first, beyond] = [legal.low, legal.high + 1n].map((value) => fractionOf(fraction, base, value));
  const modulus = pow2(fraction.bits);
  const limit = mod(beyond - first, modulus);
  graph.note(`N, limit and kᵢ ${label.replaceAll('_', ' ')}`, [BigInt(fraction.bits), limit, ...fraction.coefficients]);
  const key = graph.sumMod(`key_${label}`, [...weighted(fraction.coefficients, residues), term(-first)], modulus);
  return graph.less(`in_range_${label}`, key, graph.constant(limit));
}
