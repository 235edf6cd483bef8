import { bitLength, pow2 } from '../math/integers';
import { isPrime } from '../math/primes';

/** Odd moduli of about `width` bits and less, in the order in which a set takes them. */
export type Family = (width: number) => Iterable<bigint>;

/** Enough to fill every channel that a system may have. */
const MOST_MEMBERS = 2000;
const WIDEST_PRIME = 16;
const WIDEST_SMALL = 7;

function* mersenne(width: number): Iterable<bigint> {
  for (let n = width; n >= 2; n--) yield pow2(n) - 1n;
}

function* besidePowers(width: number): Iterable<bigint> {
  for (let n = width; n >= 2; n--) yield* [pow2(n) - 1n, pow2(n) + 1n];
}

/** 2^n - 1 and 2^n + 1 times 2^2n + 1, and so on, is again one less than a power of two. */
function* doubling(width: number): Iterable<bigint> {
  yield pow2(width) - 1n;
  for (let n = width; n <= 8 * width; n *= 2) yield pow2(n) + 1n;
}

/** 2^n - k for rising k. */
function* belowPower(width: number): Iterable<bigint> {
  for (let i = 0, modulus = pow2(width) - 1n; i < MOST_MEMBERS && modulus > 1n; i++, modulus -= 2n) yield modulus;
}

function* primes(width: number): Iterable<bigint> {
  if (width > WIDEST_PRIME) return;
  for (const modulus of belowPower(width)) if (isPrime(modulus)) yield modulus;
}

export const FAMILIES: readonly Family[] = [besidePowers, mersenne, doubling, belowPower, primes];

/** Every small odd modulus, prime powers among them, and 2^n ± 1, ± 3 and ± 5 up to this width. */
export function mixedModuli(width: number): bigint[] {
  const moduli = [...belowPower(Math.min(width, WIDEST_SMALL))];
  for (let n = WIDEST_SMALL; n <= width; n++) moduli.push(...[1n, 3n, 5n].flatMap((k) => [pow2(n) - k, pow2(n) + k]));
  return [...new Set(moduli)].filter((modulus) => bitLength(modulus) <= width + 1);
}

/** Odd moduli from `least` up that may be cheap: the next few, and the next of the forms 2^n - 1 and 2^n + 1. */
export function oddModuliFrom(least: bigint): bigint[] {
  const first = least < 3n ? 3n : least | 1n;
  const width = bitLength(first);
  const special = [-1, 0, 1, 2].flatMap((more) => [pow2(width + more) - 1n, pow2(width + more) + 1n]);
  const plain = [0n, 2n, 4n, 6n].map((step) => first + step);
  return [...new Set([...special, pow2(width) - 3n, ...plain])].filter((modulus) => modulus >= first);
}
