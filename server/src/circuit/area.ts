import type { Goal, Target } from '../design/design';
import type { Cell, GateKind } from './netlist';

export interface LoweringOptions {
  readonly goal: Goal;
  readonly target: Target;
}

/** Square micrometres in a 180 nm library, after mapping. */
const GATE_AREAS: Record<GateKind, number> = {
  buffer: 0,
  and: 27,
  or: 27,
  xor: 56,
  mux: 52,
  and_or: 34,
  half_adder: 72,
  full_adder: 165,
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

/** The columns of a wide table share their first levels of logic. */
function tableArea(addressBits: number, columns: number): number {
  const alone = addressBits <= 2 ? 27 : 7.5 * 1.95 ** addressBits;
  return alone * columns ** 0.9;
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
