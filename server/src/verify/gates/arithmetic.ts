/** Arithmetic on vectors of bits, lowest first, in its plainest form: this is what `+`, `-`, `*` and `<` mean here. */
import { ONE, ZERO, not } from '../../circuit/netlist';
import type { GateMaker } from './gate-graph';
import { AND, MAJORITY, XOR3 } from './truth-table';

type Bits = readonly number[];

export function addWithCarry(gates: GateMaker, a: Bits, b: Bits, carryIn = ZERO): { sum: number[]; carry: number } {
  let carry = carryIn;
  const sum = a.map((bit, i) => {
    const column = [bit, b[i], carry];
    carry = gates.gate(MAJORITY, column);
    return gates.gate(XOR3, column);
  });
  return { sum, carry };
}

export function add(gates: GateMaker, a: Bits, b: Bits): number[] {
  return addWithCarry(gates, a, b).sum;
}

export function subtract(gates: GateMaker, a: Bits, b: Bits): number[] {
  return addWithCarry(gates, a, b.map(not), ONE).sum;
}

export function multiply(gates: GateMaker, a: Bits, b: Bits): number[] {
  const rowOf = (factor: number, shift: number): number[] =>
    a.map((_, i) => (i < shift ? ZERO : gates.gate(AND, [a[i - shift], factor])));
  return b.map(rowOf).reduce((total, row) => add(gates, total, row));
}

/** For unsigned numbers. */
export function isLess(gates: GateMaker, a: Bits, b: Bits): number {
  return a.reduce((less, bit, i) => gates.gate(MAJORITY, [not(bit), b[i], less]), ZERO);
}

/** `count` bits of a number from bit `from` up. Past its top come copies of the sign, or zeros. */
export function extend(bits: Bits, signed: boolean, count: number, from = 0): number[] {
  return Array.from({ length: count }, (_, i) => bits[from + i] ?? (signed ? bits[bits.length - 1] : ZERO));
}
