import { max, min, pow2 } from '../../math/integers';
import * as intervals from '../../math/interval';
import { interval, isSigned, point, type Interval } from '../../math/interval';
import type { Operand } from '../bits';
import { ONE, ZERO, isConstant, type Bit } from '../netlist';
import type { TableRows } from '../parts/table';

export interface WeightedBit {
  readonly bit: Bit;
  readonly weight: bigint;
}

/** Bits whose total is known to stay in `range`, which is often less than they could hold. */
export interface BitsPart {
  readonly kind: 'bits';
  readonly bits: readonly WeightedBit[];
  readonly range: Interval;
}

/** A table that is not built yet, so that constants and reductions can still go into its rows. */
export interface LookupPart {
  readonly kind: 'lookup';
  readonly address: readonly Bit[];
  readonly rows: TableRows;
  readonly range: Interval;
}

export type Part = BitsPart | LookupPart;

/** An integer that has not been added up yet. */
export interface Sum {
  readonly parts: readonly Part[];
  readonly constant: bigint;
  readonly range: Interval;
}

/** What a modular sum is reduced to: the value in `window` that is congruent to it. */
export interface Reduction {
  readonly modulus: bigint;
  readonly window: Interval;
}

export function sumOf(parts: readonly Part[], constant = 0n): Sum {
  return { parts, constant, range: parts.map(({ range }) => range).reduce(intervals.add, point(constant)) };
}

export function addSums(sums: readonly Sum[]): Sum {
  return {
    parts: sums.flatMap(({ parts }) => parts),
    constant: sums.reduce((total, { constant }) => total + constant, 0n),
    range: sums.map(({ range }) => range).reduce(intervals.add, point(0n)),
  };
}

export function plus(sum: Sum, offset: bigint): Sum {
  return { parts: sum.parts, constant: sum.constant + offset, range: intervals.add(sum.range, point(offset)) };
}

export function scale(sum: Sum, factor: bigint): Sum {
  const scaled = (range: Interval): Interval => intervals.multiply(range, point(factor));
  const parts = sum.parts.map((part) =>
    part.kind === 'lookup'
      ? mapRows(part, (row) => row * factor)
      : bitsPart(
          part.bits.map(({ bit, weight }) => ({ bit, weight: weight * factor })),
          scaled(part.range),
        ),
  );
  return { parts, constant: sum.constant * factor, range: scaled(sum.range) };
}

/** All that the bits could add up to. */
export function bitwiseRange(bits: readonly WeightedBit[]): Interval {
  let [low, high] = [0n, 0n];
  for (const { bit, weight } of bits) {
    low += bit === ONE ? weight : min(weight, 0n);
    high += bit === ONE ? weight : max(weight, 0n);
  }
  return interval(low, high);
}

export function bitsPart(all: readonly WeightedBit[], known?: Interval): BitsPart {
  const bits = all.filter(({ bit, weight }) => bit !== ZERO && weight !== 0n);
  const range = bitwiseRange(bits);
  return { kind: 'bits', bits, range: (known && intervals.intersection(range, known)) ?? range };
}

export function binaryWeights(bits: readonly Bit[], shift = 0): WeightedBit[] {
  return bits.map((bit, i) => ({ bit, weight: pow2(shift + i) }));
}

export function operandWeights({ bits, interval: range }: Operand): WeightedBit[] {
  const weighted = binaryWeights(bits);
  const top = weighted.length - 1;
  if (isSigned(range)) weighted[top] = { bit: bits[top], weight: -weighted[top].weight };
  return weighted;
}

export function sumOfOperand(operand: Operand): Sum {
  const weighted = operandWeights(operand);
  const constant = bitwiseRange(weighted.filter(({ bit }) => bit === ONE)).low;
  const range = intervals.add(operand.interval, point(-constant));
  return sumOf(
    [
      bitsPart(
        weighted.filter(({ bit }) => !isConstant(bit)),
        range,
      ),
    ],
    constant,
  );
}

export function lookupPart(address: readonly Bit[], rows: TableRows): LookupPart {
  const entries = rows.filter((row) => row !== undefined);
  const range = interval(entries.reduce(min, entries[0] ?? 0n), entries.reduce(max, entries[0] ?? 0n));
  return { kind: 'lookup', address, rows, range };
}

export function mapRows(part: LookupPart, change: (row: bigint) => bigint): LookupPart {
  return lookupPart(
    part.address,
    part.rows.map((row) => (row === undefined ? undefined : change(row))),
  );
}

export function lookupsOf(sum: Sum): LookupPart[] {
  return sum.parts.filter((part) => part.kind === 'lookup');
}

export function plainBitsOf(sum: Sum): WeightedBit[] {
  return sum.parts.flatMap((part) => (part.kind === 'bits' ? part.bits : []));
}

/** The bits that the sum depends on, counted once for each part. */
export function sourcesOf(sum: Sum): Bit[] {
  return sum.parts.flatMap((part) => (part.kind === 'bits' ? part.bits.map(({ bit }) => bit) : part.address));
}
