import { width } from '../../math/interval';
import type { Operand } from '../bits';
import type { Logic } from '../logic';
import { ZERO, type Bit } from '../netlist';
import { addRows } from '../parts/adders';
import { addByCarryChains } from '../parts/carry-chains';
import { compress, type Columns } from '../parts/compress';
import { toColumns } from './heap';
import type { Sum } from './sum';

/** Bits `from` and up of the sum modulo 2^count. */
export function addUp(logic: Logic, sum: Sum, count: number, from = 0): Bit[] {
  const bits = addColumns(logic, toColumns(logic, sum, { width: count, wrap: 'drop' }), from);
  logic.notes.push({ kind: 'total', sum, count, from, bits });
  return bits;
}

export function toOperand(logic: Logic, sum: Sum): Operand {
  return { bits: addUp(logic, sum, width(sum.range)), interval: sum.range };
}

/** Bits `from` and up of the columns' total; a carry out of the top is lost. */
export function addColumns(logic: Logic, columns: Columns, from = 0): Bit[] {
  const lowest = columns.findIndex((bits) => bits.length > 1);
  if (lowest < 0) return columns.slice(from).map((bits) => bits[0] ?? ZERO);
  if (lowest > 0) {
    const passed = addColumns(logic, columns.slice(0, lowest), from);
    return [...passed, ...addColumns(logic, columns.slice(lowest), Math.max(0, from - lowest))];
  }
  if (logic.options.target === 'fpga') return addByCarryChains(logic, columns).slice(from);

  const [first, ...rest] = columns;
  if (first.length === 3 && rest.every((bits) => bits.length <= 2)) {
    // A bit added to itself in a column below is a carry in, which spares a row of half adders.
    return addColumns(logic, [[first[2], first[2]], first.slice(0, 2), ...rest], from + 1);
  }
  return addRows(logic, compress(logic, columns, 'drop'), from);
}
