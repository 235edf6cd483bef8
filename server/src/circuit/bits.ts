import { isSigned, width, type Interval } from '../math/interval';
import { ONE, ZERO, type Bit } from './netlist';

/** An integer on exactly as many bits as its interval needs. */
export interface Operand {
  readonly bits: readonly Bit[];
  readonly interval: Interval;
}

export function constantBits(value: bigint, count: number): Bit[] {
  const digits = BigInt.asUintN(count, value).toString(2);
  return Array.from({ length: count }, (_, i) => (digits[digits.length - 1 - i] === '1' ? ONE : ZERO));
}

/** `count` bits of the operand's two's complement, starting at `from`. */
export function slice({ bits, interval }: Operand, from: number, count: number): Bit[] {
  const extension = isSigned(interval) ? bits[bits.length - 1] : ZERO;
  return Array.from({ length: count }, (_, i) => bits[from + i] ?? extension);
}

/** The same value on the bits of another interval that holds it. */
export function resize(operand: Operand, interval: Interval): Operand {
  return { bits: slice(operand, 0, width(interval)), interval };
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
