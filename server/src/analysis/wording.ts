import type { System } from '../design/system';
import { bitLength } from '../math/integers';
import { isSigned, size, width, type Interval } from '../math/interval';
import type { Value } from './values';

const MAX_DIGITS = 80;
const MAX_ITEMS = 16;

/** In full, unless it would fill lines. */
export function showNumber(value: bigint): string {
  const digits = value.toString();
  return digits.length <= MAX_DIGITS ? digits : `${digits.slice(0, 12)}…${digits.slice(-6)} (${bitLength(value)} bits)`;
}

export function showInterval({ low, high }: Interval): string {
  return `${showNumber(low)}..${showNumber(high)}`;
}

export function showNumbers(values: readonly bigint[]): string {
  return abridge(values, showNumber);
}

export function showWord(system: System, word: readonly bigint[]): string {
  return `${system.name}(${showNumbers(word)})`;
}

export function showValue(value: Value): string {
  if (value.kind === 'list') return `[${abridge(value.elements, showValue)}]`;
  if (value.kind === 'signal') return showInterval(value.interval);
  return value.isBool ? String(value.value !== 0n) : showNumber(value.value);
}

export function showShape(value: Value): string {
  return value.kind === 'list' ? `a list of ${value.elements.length}` : 'a single value';
}

/** Approximate, and only for showing. */
export function log2(value: bigint): number {
  const dropped = Math.max(0, bitLength(value) - 53);
  return Math.log2(Number(value >> BigInt(dropped))) + dropped;
}

/** The information in an interval, to a tenth of a bit. */
export function showBits(interval: Interval): string {
  return log2(size(interval)).toFixed(1);
}

/** The narrowest `uN` or `sN` that holds the interval. */
export function typeNameFor(interval: Interval): string {
  return `${isSigned(interval) ? 's' : 'u'}${width(interval)}`;
}

/** The end of `actual` that lies outside `allowed`. */
export function worstEnd(actual: Interval, allowed: Interval): bigint {
  return actual.high > allowed.high ? actual.high : actual.low;
}

export function count(amount: number | bigint, noun: string): string {
  return `${showNumber(BigInt(amount))} ${noun}${Number(amount) === 1 ? '' : 's'}`;
}

/** `a`, `b` or `c` */
export function series(words: readonly string[], conjunction: 'and' | 'or'): string {
  const quoted = words.map((word) => `\`${word}\``);
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`;
}

function abridge<T>(items: readonly T[], show: (item: T) => string): string {
  return [...items.slice(0, MAX_ITEMS).map(show), ...(items.length > MAX_ITEMS ? ['…'] : [])].join(', ');
}
