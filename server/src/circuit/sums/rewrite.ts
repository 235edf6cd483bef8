import { abs, ceilLog2, mod, pow2 } from '../../math/integers';
import { GATE_AREAS, tableArea } from '../area';
import { chunks } from '../bits';
import { isShift, lightestResidue, signedDigits } from './digits';
import { bitsPart, bitwiseRange, lookupPart, lookupsOf, mapRows, plainBitsOf, sourcesOf, sumOf } from './sum';
import type { BitsPart, LookupPart, Part, Reduction, Sum, WeightedBit } from './sum';

/** Gives a congruent sum with a smaller range, and builds nothing. */
export type Rewrite = (sum: Sum, reduction: Reduction) => Sum | undefined;

export const LARGEST_TABLE = 7;

/** Each weight by its remainder, so that high bits fold onto low columns. */
const foldWeights: Rewrite = (sum, reduction) => {
  const limit = pow2(ceilLog2(reduction.modulus));
  const fold = ({ bit, weight }: WeightedBit): WeightedBit => ({
    bit,
    weight: isShift(weight) && abs(weight) < limit ? weight : lightestResidue(weight, reduction.modulus),
  });
  const parts = sum.parts.map((part) => {
    if (part.kind === 'lookup') return part;
    const bits = part.bits.map(fold);
    return bits.every(({ weight }, i) => weight === part.bits[i].weight) ? part : bitsPart(bits);
  });
  return withReducedTables(parts, sum.constant, reduction);
};

/** Bits that weigh more than a shift below the modulus's top `spare` columns go through tables of `size` bits. */
function throughTables(size: number, spare: number): Rewrite {
  return (sum, reduction) => {
    const limit = pow2(Math.max(0, ceilLog2(reduction.modulus) - spare));
    const stays = ({ weight }: WeightedBit): boolean => isShift(weight) && abs(weight) < limit;
    const parts = sum.parts.flatMap((part): Part[] => {
      const moved = part.kind === 'bits' ? part.bits.filter((bit) => !stays(bit)) : [];
      if (part.kind === 'lookup' || moved.length === 0) return [part];
      const evenSize = Math.ceil(moved.length / Math.ceil(moved.length / size));
      return [bitsPart(part.bits.filter(stays)), ...chunks(moved, evenSize).map((chunk) => tableOf(chunk, part))];
    });
    return withReducedTables(parts, sum.constant, reduction);
  };
}

const intoOneTable: Rewrite = (sum, reduction) => {
  if (lookupsOf(sum).length > 0 || sourcesOf(sum).length > LARGEST_TABLE) return undefined;
  const all = bitsPart(plainBitsOf(sum), { low: sum.range.low - sum.constant, high: sum.range.high - sum.constant });
  return withReducedTables([tableOf(all.bits, all)], sum.constant, reduction);
};

/** Rows that would take the part outside its range are never read. */
function tableOf(chunk: readonly WeightedBit[], part: BitsPart): LookupPart {
  const [whole, own] = [bitwiseRange(part.bits), bitwiseRange(chunk)];
  const [least, most] = [part.range.low - (whole.high - own.high), part.range.high - (whole.low - own.low)];
  const totals = chunk.reduce((rows, { weight }) => [...rows, ...rows.map((row) => row + weight)], [0n]);
  return lookupPart(
    chunk.map(({ bit }) => bit),
    totals.map((row) => (row < least || row > most ? undefined : row)),
  );
}

/** The last table also takes the constant, so that the sum starts where the window does. */
function withReducedTables(parts: readonly Part[], constant: bigint, { modulus, window }: Reduction): Sum {
  const host = parts.findLast((part) => part.kind === 'lookup');
  if (!host) return sumOf(parts, constant);
  const floor = sumOf(parts.filter((part) => part.kind === 'bits')).range.low;
  const offset = constant + floor - window.low;
  const reduced = parts.map((part) =>
    part.kind === 'lookup' ? mapRows(part, (row) => mod(part === host ? row + offset : row, modulus)) : part,
  );
  return sumOf(reduced, window.low - floor);
}

export const REWRITES: readonly Rewrite[] = [
  (sum) => sum,
  foldWeights,
  intoOneTable,
  throughTables(4, 1),
  throughTables(4, 0),
  throughTables(3, 0),
  throughTables(5, 1),
  throughTables(6, 1),
  throughTables(6, 2),
];

/** About how many full adders it takes to add the sum up, tables counted in the same coin. */
export function weightOf(sum: Sum): number {
  const digits = plainBitsOf(sum).reduce((total, { weight }) => total + signedDigits(weight).length, 0);
  const ofTable = ({ address, range }: LookupPart): number => {
    const columns = ceilLog2(range.high - range.low + 1n);
    return columns + tableArea(address.length, columns) / GATE_AREAS.full_adder;
  };
  return lookupsOf(sum).reduce((total, part) => total + ofTable(part), digits);
}
