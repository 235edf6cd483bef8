/** The fractional form of the Chinese remainder theorem: Σ wᵢxᵢ/pᵢ is an integer plus X/P. */
import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { residuesOf, type Base } from '../../math/base';
import { ceilDiv, ceilLog2, mod, pow2, sum } from '../../math/integers';
import { weighted } from '../steps';

/** Each wᵢ/pᵢ with `bits` binary places. */
export interface Fraction {
  readonly bits: number;
  readonly coefficients: readonly bigint[];
}

/** Rounded up, so the error never pulls the sum below X/P, and with enough bits that it stays under 1/P. */
export function exactFraction(base: Base, bits = ceilLog2(base.range * base.maxResidueSum)): Fraction {
  return { bits, coefficients: base.channels.map((c) => ceilDiv(c.weight << BigInt(bits), c.modulus)) };
}

/** Rounded down, with only enough bits to rise strictly with X. It needs two channels or more. */
export function tightFraction(base: Base, bits = ceilLog2(BigInt(base.moduli.length) * (base.range - 1n))): Fraction {
  return { bits, coefficients: base.channels.map((c) => (c.weight << BigInt(bits)) / c.modulus) };
}

/** A sum modulo 2^bits that is 0 at X = 0 and rises strictly with X, once round for every P values. */
export interface CircularKey {
  readonly bits: number;
  /** Its value for a constant. */
  of(value: bigint): bigint;
  /** The key less an offset. */
  build(graph: WordGraph, residues: readonly Word[], prefix: string, offset: bigint): Word;
}

export function exactKey(base: Base, extraBits = 0): CircularKey {
  return circularKey(base, exactFraction(base, exactFraction(base).bits + extraBits));
}

export function tightKey(base: Base, extraBits = 0): CircularKey {
  return circularKey(base, tightFraction(base, tightFraction(base).bits + extraBits));
}

function circularKey(base: Base, fraction: Fraction): CircularKey {
  return {
    bits: fraction.bits,
    of: (value) => fractionOf(fraction, base, value),
    build: (graph, residues, prefix, offset) => fractionKey(graph, `${prefix}key`, fraction, residues, offset),
  };
}

/** The fraction's key for a constant. */
export function fractionOf({ bits, coefficients }: Fraction, base: Base, value: bigint): bigint {
  return mod(sum(residuesOf(value, base.moduli).map((residue, i) => coefficients[i] * residue)), pow2(bits));
}

export function noteFraction(graph: WordGraph, { bits, coefficients }: Fraction): void {
  graph.note('N', BigInt(bits));
  graph.note('kᵢ', coefficients);
}

/** |Σ kᵢxᵢ - offset| modulo 2^N. */
export function fractionKey(
  graph: WordGraph,
  name: string,
  fraction: Fraction,
  residues: readonly Word[],
  offset = 0n,
): Word {
  noteFraction(graph, fraction);
  if (offset !== 0n) graph.note('offset', offset);
  return graph.sumMod(name, [...weighted(fraction.coefficients, residues), term(-offset)], pow2(fraction.bits));
}
