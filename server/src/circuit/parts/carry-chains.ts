import { isSigned } from '../../math/interval';
import { constantBits, type Operand } from '../bits';
import type { Logic } from '../logic';
import { ZERO, isConstant, isInverted, not, type Bit, type Summand } from '../netlist';
import { mostOf, type Columns } from './compress';

/** An unsigned number whose lowest bit weighs 2^shift. */
interface Row {
  readonly shift: number;
  readonly bits: readonly Bit[];
}

/** Adds a heap as a tree of two-operand adders, since a bit of an FPGA's carry chain costs half a full adder. */
export function addByCarryChains(logic: Logic, columns: Columns): Bit[] {
  const isNegative = (bit: Bit): boolean => isInverted(bit) && !isConstant(bit);
  const negatives = columns.map((bits) => bits.filter(isNegative).map(not));
  if (negatives.every((bits) => bits.length <= 1)) return addTree(logic, columns);

  // A carry chain cannot invert its inputs, so inverted bits are added up as they are, and only their total is inverted.
  const inverted = addTree(logic, negatives).map((bit) => (bit === ZERO ? [] : [not(bit)]));
  const ones = columns.map((bits) => bits.filter(isInverted));
  const constant = constantBits(mostOf(ones) - mostOf(inverted), columns.length);
  const rest = columns.map((bits, i) => [...bits.filter((bit) => !isInverted(bit)), ...inverted[i], constant[i]]);
  return addTree(
    logic,
    rest.map((bits) => bits.filter((bit) => bit !== ZERO)),
  );
}

function addTree(logic: Logic, columns: Columns): Bit[] {
  const rows = rowsOf(columns);
  while (rows.length > 1) {
    rows.sort((a, b) => logic.latest(a.bits) - logic.latest(b.bits) || a.shift - b.shift);
    rows.splice(0, 2, addPair(logic, rows[0], rows[1], columns.length));
  }
  return columns.map((_, i) => rows[0]?.bits[i - rows[0].shift] ?? ZERO);
}

function rowsOf(columns: Columns): Row[] {
  const height = Math.max(...columns.map((bits) => bits.length));
  return Array.from({ length: height }, (_, level) => {
    const bits = columns.map((column) => column[level] ?? ZERO);
    const shift = bits.findIndex((bit) => bit !== ZERO);
    return { shift, bits: bits.slice(shift, bits.findLastIndex((bit) => bit !== ZERO) + 1) };
  }).filter(({ shift }) => shift >= 0);
}

function addPair(logic: Logic, first: Row, second: Row, limit: number): Row {
  const [lower, upper] = first.shift <= second.shift ? [first, second] : [second, first];
  const passed = Array.from({ length: upper.shift - lower.shift }, (_, i) => lower.bits[i] ?? ZERO);
  const [a, b] = [lower.bits.slice(passed.length), [...upper.bits]];
  if (a.length === 0) return { shift: lower.shift, bits: [...passed, ...b] };
  // Yosys turns an adder that reads another's whole sum back into full adders. Swapping two bits of one weight stops it.
  [a[0], b[0]] = [b[0], a[0]];
  const count = Math.min(Math.max(a.length, b.length) + 1, limit - upper.shift);
  const summands = [
    { negative: false, shift: 0, factors: [{ from: 0, width: a.length, signed: false }] },
    { negative: false, shift: 0, factors: [{ from: a.length, width: b.length, signed: false }] },
  ];
  const sum = operator(logic, 'adder', `value = (a + b) mod 2^${count}`, a, b, summands, count);
  return { shift: lower.shift, bits: [...passed, ...sum] };
}

/** Below this width a product is smaller in look-up tables than it is worth a multiplier block. */
const LEAST_MULTIPLIER_WIDTH = 5;

export function suitsMultiplierBlock(a: Operand, b: Operand): boolean {
  return [a, b].every(({ bits }) => bits.filter((bit) => !isConstant(bit)).length >= LEAST_MULTIPLIER_WIDTH);
}

export function multiplyInBlock(logic: Logic, a: Operand, b: Operand, count: number): Bit[] {
  const factors = [
    { from: 0, width: a.bits.length, signed: isSigned(a.interval) },
    { from: a.bits.length, width: b.bits.length, signed: isSigned(b.interval) },
  ];
  const contract = `value = (a * b) mod 2^${count}`;
  return operator(logic, 'multiplier', contract, a.bits, b.bits, [{ negative: false, shift: 0, factors }], count);
}

function operator(
  logic: Logic,
  kind: string,
  contract: string,
  a: readonly Bit[],
  b: readonly Bit[],
  summands: readonly Summand[],
  count: number,
): Bit[] {
  const inputs = [
    { name: 'a', bits: a },
    { name: 'b', bits: b },
  ];
  return logic.leaf({ kind, contract, inputs }, () => ({
    value: logic.add({ kind: 'operator', inputs: [...a, ...b], summands, outputs: logic.newBits(count) }),
  }))[0];
}
