import { abs, floorDiv, max, min } from '../../math/integers';
import { BOOL, includes, intersection, interval, point, size, type Interval } from '../../math/interval';

/** The tightest interval of each operator, for operands that vary independently. Port widths follow from these. */

export function power(base: Interval, exponent: bigint): Interval {
  const { low, high } = exponent % 2n === 0n ? magnitude(base) : base;
  return interval(low ** exponent, high ** exponent);
}

export function magnitude(a: Interval): Interval {
  return interval(includes(a, 0n) ? 0n : min(abs(a.low), abs(a.high)), max(abs(a.low), abs(a.high)));
}

export function sign({ low, high }: Interval): Interval {
  const signOf = (value: bigint): bigint => BigInt(value > 0n) - BigInt(value < 0n);
  return interval(signOf(low), signOf(high));
}

export function quotient(a: Interval, divisor: Interval): Interval {
  return interval(
    floorDiv(a.low, a.low < 0n ? divisor.low : divisor.high),
    floorDiv(a.high, a.high < 0n ? divisor.high : divisor.low),
  );
}

export function least(a: Interval, b: Interval): Interval {
  return interval(min(a.low, b.low), min(a.high, b.high));
}

export function greatest(a: Interval, b: Interval): Interval {
  return interval(max(a.low, b.low), max(a.high, b.high));
}

export function less(a: Interval, b: Interval): Interval {
  return interval(BigInt(a.high < b.low), BigInt(a.low < b.high));
}

export function equal(a: Interval, b: Interval): Interval {
  if (!intersection(a, b)) return point(0n);
  return size(a) === 1n && size(b) === 1n ? point(1n) : BOOL;
}

export function not(a: Interval): Interval {
  return interval(1n - a.high, 1n - a.low);
}

export function wrap(a: Interval, capacity: Interval): Interval {
  const shift = floorDiv(a.low - capacity.low, size(capacity)) * size(capacity);
  return a.high - shift <= capacity.high ? interval(a.low - shift, a.high - shift) : capacity;
}
