import { expect, test } from 'vitest';
import { factorize, isPrime, nextPrime } from '../../server/src/math/primes';

function isPrimeByTrial(n) {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n >= 2;
}

test('isPrime agrees with trial division, below and above the reach of its own', () => {
  const numbers = [-2, 1_000_000, 2 ** 32].flatMap((start) => Array.from({ length: 3000 }, (_, i) => start + i));
  expect(numbers.filter((n) => isPrime(BigInt(n)))).toEqual(numbers.filter(isPrimeByTrial));
});

test('isPrime is not fooled by strong pseudoprimes', () => {
  const composites = [1093n ** 2n, 25326001n, 3825123056546413051n, 3317044064679887385961981n, 2n ** 128n + 1n];
  expect(composites.filter(isPrime)).toEqual([]);
  expect([2n ** 61n - 1n, 2n ** 255n - 19n, 2n ** 521n - 1n].every(isPrime)).toBe(true);
});

test('nextPrime is strictly above its argument', () => {
  expect([-5n, 1n, 2n, 7n, 8n, 2n ** 64n].map(nextPrime)).toEqual([2n, 2n, 3n, 11n, 11n, 2n ** 64n + 13n]);
});

test.each([
  [1n, '', 1n],
  [504n, '2^3 3^2 7^1', 1n],
  [1009n ** 2n * 1013n, '1009^2 1013^1', 1n],
  [2n ** 64n + 1n, '274177^1 67280421310721^1', 1n],
  [6n * (2n ** 128n + 1n), '2^1 3^1', 2n ** 128n + 1n],
])('factorize %s', (n, factors, rest) => {
  const result = factorize(n);
  expect([result.factors.map(({ prime, exponent }) => `${prime}^${exponent}`).join(' '), result.rest]).toEqual([
    factors,
    rest,
  ]);
});
