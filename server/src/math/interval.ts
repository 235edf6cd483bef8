import { bitLength, max, min, pow2 } from './integers';

/** The integers from `low` to `high`, both included. Never empty. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export const BOOL: Interval = { low: 0n, high: 1n };

export function interval(low: bigint, high: bigint): Interval {
  return { low, high };
}

export function point(value: bigint): Interval {
  return { low: value, high: value };
}

/** 0..count-1: the residues of a modulus. */
export function below(count: bigint): Interval {
  return { low: 0n, high: count - 1n };
}

export function unsignedBits(bits: number): Interval {
  return below(pow2(bits));
}

export function signedBits(bits: number): Interval {
  return { low: -pow2(bits - 1), high: pow2(bits - 1) - 1n };
}

export function size(a: Interval): bigint {
  return a.high - a.low + 1n;
}

export function includes(a: Interval, value: bigint): boolean {
  return a.low <= value && value <= a.high;
}

export function encloses(outer: Interval, inner: Interval): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

export function union(a: Interval, b: Interval): Interval {
  return { low: min(a.low, b.low), high: max(a.high, b.high) };
}

export function intersection(a: Interval, b: Interval): Interval | undefined {
  const [low, high] = [max(a.low, b.low), min(a.high, b.high)];
  return low <= high ? { low, high } : undefined;
}

export function add(a: Interval, b: Interval): Interval {
  return { low: a.low + b.low, high: a.high + b.high };
}

export function negate(a: Interval): Interval {
  return { low: -a.high, high: -a.low };
}

export function multiply(a: Interval, b: Interval): Interval {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return { low: corners.reduce(min), high: corners.reduce(max) };
}

export function isSigned(a: Interval): boolean {
  return a.low < 0n;
}

/** The bits of a wire that holds the interval, in two's complement if it has negative values. At least 1. */
export function width(a: Interval): number {
  if (!isSigned(a)) return Math.max(1, bitLength(a.high));
  return 1 + Math.max(bitLength(-a.low - 1n), bitLength(max(a.high, 0n)));
}

export function formatInterval(a: Interval): string {
  return `${a.low}..${a.high}`;
}
