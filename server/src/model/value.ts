import type { Interval } from '../math/interval';
import type { Span } from '../source/span';

/** One entry for every channel of a redundant system. It need not be a legal word. */
export type RawWord = readonly bigint[];

export interface BrokenAssumption {
  /** The `assume(...)` call. */
  readonly span: Span;
  readonly value: bigint;
  /** What was assumed. */
  readonly interval: Interval;
}

/**
 * What a signal holds on one sample. Nearly always it is the plain integer. The rest flow on to whatever depends on
 * them: a raw word after a fault, `undefined` once such a word has been read, and a broken assumption.
 */
export type Value = bigint | RawWord | BrokenAssumption | undefined;

export function isRawWord(value: Value): value is RawWord {
  return Array.isArray(value);
}

export function isBroken(value: Value): value is BrokenAssumption {
  return typeof value === 'object' && !Array.isArray(value);
}
