import { expect } from 'vitest';

export const product = (moduli) => moduli.reduce((total, modulus) => total * modulus, 1n);
const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** What `moduli auto` promises of the working moduli. `all` has the check moduli too. */
export function expectSound(moduli, values, all = moduli) {
  expect(moduli.length).toBeGreaterThanOrEqual(3);
  expect(product(moduli)).toBeGreaterThanOrEqual(values);
  expect(moduli.filter((modulus) => modulus < 2n || modulus ** 2n > product(moduli))).toEqual([]);
  expect(all.filter((modulus) => gcd(product(all) / modulus, modulus) !== 1n)).toEqual([]);
}
