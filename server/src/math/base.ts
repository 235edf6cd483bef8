import { ceilLog2, inverse, mod, product, sum } from './integers';

/** One modulus of a base, with its constants for the Chinese remainder theorem. */
export interface Channel {
  readonly modulus: bigint;
  /** Bits in a residue. */
  readonly width: number;
  /** P / modulus. */
  readonly cofactor: bigint;
  /** The cofactor's inverse modulo this modulus. */
  readonly weight: bigint;
  /** weight * cofactor: 1 in this channel and 0 in every other. */
  readonly basis: bigint;
  /** The product of the moduli before this one: its place value in mixed radix. */
  readonly radix: bigint;
}

/** Pairwise coprime moduli in a fixed order. */
export interface Base {
  readonly moduli: readonly bigint[];
  readonly channels: readonly Channel[];
  /** P, the product of the moduli. */
  readonly range: bigint;
  /** The sum of modulus - 1 over the channels. */
  readonly maxResidueSum: bigint;
}

export function createBase(moduli: readonly bigint[]): Base {
  const range = product(moduli);
  let radix = 1n;
  const channels = moduli.map((modulus) => {
    const cofactor = range / modulus;
    const weight = inverse(cofactor, modulus);
    const channel = { modulus, width: ceilLog2(modulus), cofactor, weight, basis: weight * cofactor, radix };
    radix *= modulus;
    return channel;
  });
  return { moduli, channels, range, maxResidueSum: sum(moduli) - BigInt(moduli.length) };
}

export function residuesOf(value: bigint, moduli: readonly bigint[]): bigint[] {
  return moduli.map((modulus) => mod(value, modulus));
}
