/** Integer arithmetic that BigInt lacks. Division rounds toward minus infinity unless a name says otherwise. */

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

export function product(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total * value, 1n);
}

/** Ascending order, for `sort`. */
export function ascending(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The remainder in 0..m-1, for a positive m. */
export function mod(a: bigint, m: bigint): bigint {
  const remainder = a % m;
  return remainder < 0n ? remainder + m : remainder;
}

/** For a positive divisor. */
export function floorDiv(a: bigint, divisor: bigint): bigint {
  return a % divisor < 0n ? a / divisor - 1n : a / divisor;
}

/** For a positive divisor. */
export function ceilDiv(a: bigint, divisor: bigint): bigint {
  return -floorDiv(-a, divisor);
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b);
}

/** The inverse of a modulo m, or undefined where they share a factor. */
export function tryInverse(a: bigint, m: bigint): bigint | undefined {
  let [remainder, nextRemainder, factor, nextFactor] = [m, mod(a, m), 0n, 1n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return remainder === 1n ? mod(factor, m) : undefined;
}

/** The inverse of a modulo m, where the caller knows that they are coprime. */
export function inverse(a: bigint, m: bigint): bigint {
  const result = tryInverse(a, m);
  if (result === undefined) throw new RangeError(`${a} has no inverse modulo ${m}`);
  return result;
}

export function powMod(base: bigint, exponent: bigint, m: bigint): bigint {
  let result = 1n % m;
  for (let square = mod(base, m); exponent > 0n; exponent >>= 1n, square = (square * square) % m) {
    if (exponent & 1n) result = (result * square) % m;
  }
  return result;
}

export function pow2(exponent: number): bigint {
  return 1n << BigInt(exponent);
}

/** The number of binary digits in |a|; 0 has none. */
export function bitLength(a: bigint): number {
  const hex = abs(a).toString(16);
  return hex.length * 4 + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** The least n with 2^n >= a, for a positive a. */
export function ceilLog2(a: bigint): number {
  return bitLength(a - 1n);
}

/** The n with 2^n = a, if there is one. */
export function exactLog2(a: bigint): number | undefined {
  return a > 0n && (a & (a - 1n)) === 0n ? bitLength(a) - 1 : undefined;
}

/** How many times 2 divides a non-zero a. */
export function trailingZeros(a: bigint): number {
  return bitLength(a & -a) - 1;
}

/** The least k up to `limit` with 2^k = target (mod m): the period for 1, the half-period for -1. */
export function orderOfTwo(m: bigint, target: 1n | -1n, limit: number): number | undefined {
  const wanted = mod(target, m);
  for (let k = 1, power = 2n % m; k <= limit; k++, power = (power * 2n) % m) {
    if (power === wanted) return k;
  }
  return undefined;
}
