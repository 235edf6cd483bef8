import { abs, bitLength, pow2 } from '../math/integers';

/** Up to here a number reads best in decimal. */
const LARGEST_PLAIN = 1n << 17n;
const LARGEST_OFFSET = 9999n;

/** A modulus as source text: a wide one near a power of two is written as such, as in `2^31 - 1`. */
export function spellModulus(modulus: bigint): string {
  const exponent = bitLength(modulus + LARGEST_OFFSET) - 1;
  const offset = modulus - pow2(exponent);
  if (modulus < LARGEST_PLAIN - LARGEST_OFFSET || abs(offset) > LARGEST_OFFSET) return String(modulus);
  return offset === 0n ? `2^${exponent}` : `2^${exponent} ${offset < 0n ? '-' : '+'} ${abs(offset)}`;
}

export function spellModuli(moduli: readonly bigint[]): string {
  return moduli.map(spellModulus).join(', ');
}
