import { bitLength, mod, pow2 } from '../../math/integers';
import { constantBits } from '../bits';
import type { Logic } from '../logic';
import { ONE, ZERO, isInverted, not, type Bit } from '../netlist';
import type { Columns, Wrap } from '../parts/compress';
import { lookUp } from '../parts/table';
import { lightestResidue, signedDigits } from './digits';
import { binaryWeights, lookupsOf, mapRows, plainBitsOf, type LookupPart, type Sum, type WeightedBit } from './sum';

/** Arithmetic modulo 2^width, or one less or one more. */
export interface Ring {
  readonly width: number;
  readonly wrap: Wrap;
}

/** The bits in the columns, plus the constant. */
export interface Heap {
  readonly columns: Columns;
  readonly constant: bigint;
}

export function modulusOf({ width, wrap }: Ring): bigint {
  return pow2(width) + { drop: 0n, around: -1n, inverted: 1n }[wrap];
}

/** Each net once, with the total of its weights. */
export function mergeNets(bits: readonly WeightedBit[]): { weights: Map<Bit, bigint>; constant: bigint } {
  const weights = new Map<Bit, bigint>();
  let constant = 0n;
  for (const { bit, weight } of bits) {
    if (isInverted(bit)) constant += weight;
    const net = isInverted(bit) ? not(bit) : bit;
    if (net !== ZERO) weights.set(net, (weights.get(net) ?? 0n) + (isInverted(bit) ? -weight : weight));
  }
  return { weights, constant };
}

/**
 * Builds the sum's tables and lays every bit in the columns of its weight's signed digits; -b is ~b - 1.
 * The heap equals the sum, or with a ring is congruent to it.
 */
export function toHeap(logic: Logic, sum: Sum, ring?: Ring): Heap {
  const lookups = lookupsOf(sum);
  const tableBits = lookups.flatMap((part) => buildLookup(logic, part, ring));
  const merged = mergeNets([...plainBitsOf(sum), ...tableBits]);
  let constant = lookups.reduce((total, { range }) => total + range.low, sum.constant + merged.constant);

  const columns: Bit[][] = Array.from({ length: ring?.width ?? 0 }, () => []);
  const modulus = ring && modulusOf(ring);
  for (const [bit, weight] of merged.weights) {
    for (const digit of signedDigits(modulus === undefined ? weight : lightestResidue(weight, modulus))) {
      const wraps = ring !== undefined && digit.place >= ring.width;
      if (wraps && ring.wrap === 'drop') continue;
      const place = wraps ? digit.place - ring.width : digit.place;
      const negative = digit.negative !== (wraps && ring.wrap === 'inverted');
      while (columns.length <= place) columns.push([]);
      columns[place].push(negative ? not(bit) : bit);
      if (negative) constant -= pow2(place);
    }
  }
  return { columns, constant };
}

/** The table's bits, less its least row. */
function buildLookup(logic: Logic, part: LookupPart, ring?: Ring): WeightedBit[] {
  const { rows, range } = mapRows(part, (row) => row - part.range.low);
  const width = Math.min(bitLength(range.high), ring?.wrap === 'drop' ? ring.width : Infinity);
  return width === 0 ? [] : binaryWeights(lookUp(logic, part.address, rows, width));
}

/** The columns with a constant among them, as ones. It may be as large as 2^width. */
export function withConstant(columns: Columns, constant: bigint): Columns {
  const ones = constantBits(constant, columns.length + 1);
  const overflow = (i: number): Bit[] => (i === columns.length - 1 && ones[i + 1] === ONE ? [ONE, ONE] : []);
  return columns.map((bits, i) => [...bits, ...(ones[i] === ONE ? [ONE] : []), ...overflow(i)]);
}

/** Columns that are congruent to the whole sum. Its constant goes into a table where there is one, for free. */
export function toColumns(logic: Logic, sum: Sum, ring: Ring): Columns {
  const modulus = modulusOf(ring);
  const host = lookupsOf(sum).findLast(({ range }) => bitLength(range.high - range.low) + 2 >= ring.width);
  if (!host) {
    const { columns, constant } = toHeap(logic, sum, ring);
    return withConstant(columns, mod(constant, modulus));
  }
  const { columns, constant } = toHeap(logic, { ...sum, parts: sum.parts.filter((part) => part !== host) }, ring);
  const bits = lookUp(logic, host.address, mapRows(host, (row) => mod(row + constant, modulus)).rows, ring.width);
  return columns.map((column, i) => (bits[i] === ZERO ? column : [...column, bits[i]]));
}
