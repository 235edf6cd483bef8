import type { Goal, Target } from '../design/design';
import type { Cell, GateKind } from './netlist';

export interface LoweringOptions {
  readonly goal: Goal;
  readonly target: Target;
}

/** Square micrometres in a 180 nm library, after mapping. */
export const GATE_AREAS: Record<GateKind, number> = {
  buffer: 0,
  and: 27,
  or: 27,
  xor: 56,
  mux: 52,
  and_or: 34,
  half_adder: 72,
  full_adder: 172,
};
/** An area flow maps to the library's own full adder. */
const FULL_ADDER_CELL_AREA = 125;
/** Puts an FPGA's look-up tables on the scale of the gates. */
const LUT_AREA = 100;
const LUT_INPUTS = 4;

export function cellArea(cell: Cell, { goal, target }: LoweringOptions): number {
  if (target === 'fpga' || cell.kind === 'operator') return LUT_AREA * lutCount(cell);
  if (cell.kind === 'table') return tableArea(cell.inputs.length, cell.outputs.length);
  return cell.kind === 'full_adder' && goal === 'area' ? FULL_ADDER_CELL_AREA : GATE_AREAS[cell.kind];
}

/** One of eight columns, by the number of address bits. */
const COLUMN_AREAS = [0, 0, 18, 41, 108, 256, 480];

/** The columns of a wide table share their first levels of logic. */
export function tableArea(addressBits: number, columns: number): number {
  const last = COLUMN_AREAS.length - 1;
  const column = COLUMN_AREAS[Math.min(addressBits, last)] * 1.8 ** Math.max(0, addressBits - last);
  return column * columns * Math.cbrt(8 / Math.max(columns, 5));
}

function lutCount(cell: Cell): number {
  switch (cell.kind) {
    case 'buffer':
      return 0;
    case 'table':
      return cell.outputs.length * Math.max(1, 2 ** (cell.inputs.length - LUT_INPUTS + 1) - 1);
    case 'operator':
    case 'half_adder':
    case 'full_adder':
    case 'mux':
      return cell.outputs.length;
    default:
      return 0.6;
  }
}
