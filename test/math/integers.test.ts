import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitLength, ceilDiv, ceilLog2, floorDiv, mod, orderOfTwo, tryInverse } from '../../server/src/math/integers';
import { width } from '../../server/src/math/interval';

test('division rounds as its name says, for negative numbers too', () => {
  expect([-7n, -6n, 7n].map((a) => [floorDiv(a, 3n), ceilDiv(a, 3n), mod(a, 3n)])).toEqual([
    [-3n, -2n, 2n],
    [-2n, -2n, 0n],
    [2n, 3n, 1n],
  ]);
});

test('bit lengths are exact on both sides of every power of two', () => {
  for (let n = 1; n < 200; n++) {
    const power = 2n ** BigInt(n);
    expect([bitLength(power - 1n), bitLength(power), ceilLog2(power), ceilLog2(power + 1n)]).toEqual([
      n,
      n + 1,
      n,
      n + 1,
    ]);
  }
  expect([bitLength(0n), ceilLog2(1n)]).toEqual([0, 0]);
});

test('an inverse multiplies to one, and is missing where a factor is shared', () => {
  const prime = 2n ** 61n - 1n;
  const inverts = (a) => expect(mod(a * tryInverse(a, prime), prime)).toBe(1n);
  fc.assert(
    fc.property(fc.bigInt({ min: 1n, max: prime - 1n }), (a) => void inverts(-a)),
    { seed: 1 },
  );
  expect(tryInverse(51n, 63n)).toBeUndefined();
});

test('periods and half-periods', () => {
  expect([7n, 13n, 8n].map((m) => [orderOfTwo(m, 1n, 99), orderOfTwo(m, -1n, 99)])).toEqual([
    [3, undefined],
    [12, 6],
    [undefined, undefined],
  ]);
});

test.each([
  [0n, 0n, 1],
  [0n, 255n, 8],
  [0n, 256n, 9],
  [-1n, 0n, 1],
  [-128n, 127n, 8],
  [-129n, -1n, 9],
  [-1n, 128n, 9],
])('%s..%s needs %i bits', (low, high, bits) => {
  expect(width({ low, high })).toBe(bits);
});
