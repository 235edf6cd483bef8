import { ceilLog2, pow2, product } from '../math/integers';
import { nextPrime } from '../math/primes';

/** The least {2^n - 1, 2^n, 2^n + 1} with this many values. */
export function classicTriple(values: bigint): bigint[] {
  for (let n = Math.max(2, Math.floor(ceilLog2(values) / 3)); ; n++) {
    const moduli = [pow2(n) - 1n, pow2(n), pow2(n) + 1n];
    if (product(moduli) >= values) return moduli;
  }
}

/** The least `count` primes in a row with this many values. They have to be small enough to step through. */
export function consecutivePrimes(values: bigint, count: number): bigint[] {
  const primes = [2n];
  while (primes.length < count || product(primes) < values) {
    primes.push(nextPrime(primes[primes.length - 1]));
    if (primes.length > count) primes.shift();
  }
  return primes;
}
