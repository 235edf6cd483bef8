/** Reasons for `whyNot` that several methods share. */
import { MAX_TABLE_BITS } from '../graph/table-rows';
import { ceilLog2, exactLog2 } from '../math/integers';
import { isPrime } from '../math/primes';

/** For a table for each modulus, addressed by a residue and `extraBits` more. */
export function tableTooLarge(moduli: readonly bigint[], extraBits = 0): string | undefined {
  const modulus = moduli.find((p) => ceilLog2(p) + extraBits > MAX_TABLE_BITS);
  if (modulus === undefined) return undefined;
  const bits = ceilLog2(modulus) + extraBits;
  return `the table for the modulus ${modulus} would have 2^${bits} rows, and the limit is 2^${MAX_TABLE_BITS}`;
}

/** The channel whose modulus is a power of two, or -1. */
export function powerOfTwoChannel(moduli: readonly bigint[]): number {
  return moduli.findIndex((modulus) => exactLog2(modulus) !== undefined);
}

export function noPowerOfTwo(moduli: readonly bigint[]): string | undefined {
  return powerOfTwoChannel(moduli) < 0 ? `none of ${moduli.join(', ')} is a power of two` : undefined;
}

export function notPrime(moduli: readonly bigint[]): string | undefined {
  const composite = moduli.find((modulus) => !isPrime(modulus));
  return composite === undefined ? undefined : `the modulus ${composite} is not prime`;
}

/** 2^n - 1, 2^n or 2^n + 1, for which a shift is a rotation and a sum needs one adder. */
export function isNearPowerOfTwo(modulus: bigint): boolean {
  return [-1n, 0n, 1n].some((offset) => exactLog2(modulus + offset) !== undefined);
}

export function notNearPowersOfTwo(moduli: readonly bigint[]): string | undefined {
  const other = moduli.find((modulus) => !isNearPowerOfTwo(modulus));
  return other === undefined ? undefined : `the modulus ${other} is not of the form 2^n - 1, 2^n or 2^n + 1`;
}
