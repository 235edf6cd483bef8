/** What the cells of a netlist mean. */
import { ZERO, type Cell, type GateKind, type Summand } from '../../circuit/netlist';
import { add, extend, multiply, subtract } from './arithmetic';
import type { GateMaker } from './gate-graph';
import { AND, MAJORITY, OR, tabulate, XOR, XOR3, type TruthTable } from './truth-table';

const GATE_TABLES: Readonly<Record<GateKind, readonly TruthTable[]>> = {
  buffer: ['01'],
  and: [AND],
  or: [OR],
  xor: [XOR],
  mux: ['00100111'],
  and_or: ['00011111'],
  half_adder: [XOR, AND],
  full_adder: [XOR3, MAJORITY],
};

/** One table for each output. A word operator has none. */
export function tablesOf(cell: Cell): readonly TruthTable[] {
  if (cell.kind === 'operator') return [];
  return cell.kind === 'table' ? columnsOf(cell.rows, cell.outputs.length) : GATE_TABLES[cell.kind];
}

/** The low bits of the rows. */
export function columnsOf(rows: readonly bigint[], count: number): TruthTable[] {
  const digits = rows.map((row) => BigInt.asUintN(count, row).toString(2).padStart(count, '0'));
  return Array.from({ length: count }, (_, i) =>
    tabulate(Math.log2(rows.length), (row) => digits[row][count - 1 - i] === '1'),
  );
}

export function buildCell(gates: GateMaker, cell: Cell, inputs: readonly number[]): number[] {
  if (cell.kind !== 'operator') return tablesOf(cell).map((table) => gates.gate(table, inputs));
  const count = cell.outputs.length;
  // The printer's order, so that the text and the cell become the same gates.
  const summands = cell.summands.toSorted((a, b) => Number(a.negative) - Number(b.negative));
  return summands.reduce(
    (total, summand) => (summand.negative ? subtract : add)(gates, total, buildSummand(gates, summand, inputs, count)),
    extend([], false, count),
  );
}

function buildSummand(gates: GateMaker, summand: Summand, inputs: readonly number[], count: number): number[] {
  const value = summand.factors
    .map(({ from, width, signed }) => extend(inputs.slice(from, from + width), signed, count))
    .reduce((a, b) => multiply(gates, a, b));
  return value.map((_, i) => value[i - summand.shift] ?? ZERO);
}
