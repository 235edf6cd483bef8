import { abs, mod } from '../../math/integers';

/** Plus or minus 2^place. */
export interface Digit {
  readonly place: number;
  readonly negative: boolean;
}

/** A search for the best heap asks for the same weights again and again. */
const known = new Map<bigint, readonly Digit[]>();
const REMEMBERED = 20_000;

function digitsOfMask(mask: bigint, negative: boolean): Digit[] {
  const text = mask.toString(2);
  const digits: Digit[] = [];
  for (let i = text.indexOf('1'); i >= 0; i = text.indexOf('1', i + 1))
    digits.push({ place: text.length - 1 - i, negative });
  return digits;
}

/** The fewest signed powers of two that add up to the value; plain binary where that is as short. */
export function signedDigits(value: bigint): readonly Digit[] {
  if (known.size >= REMEMBERED) known.clear();
  let digits = known.get(value);
  if (!digits) known.set(value, (digits = recode(value)));
  return digits;
}

function recode(value: bigint): Digit[] {
  const [magnitude, negative] = [abs(value), value < 0n];
  const plain = digitsOfMask(magnitude, negative);
  if (plain.length <= 2) return plain;
  const half = magnitude >> 1n;
  const changes = half ^ (magnitude + half);
  const recoded = [...digitsOfMask((magnitude + half) & changes, negative), ...digitsOfMask(half & changes, !negative)];
  return recoded.length < plain.length ? recoded : plain;
}

/** The value's remainder, or that less the modulus: whichever has fewer signed digits, and then is nearer zero. */
export function lightestResidue(value: bigint, modulus: bigint): bigint {
  const above = mod(value, modulus);
  const difference = signedDigits(above).length - signedDigits(above - modulus).length;
  return difference < 0 || (difference === 0 && 2n * above <= modulus) ? above : above - modulus;
}

export function isShift(weight: bigint): boolean {
  return (abs(weight) & (abs(weight) - 1n)) === 0n;
}
