import { netOf, type Cell, type GateKind } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';

export type LogicGate = Exclude<GateKind, 'buffer'>;

interface GateForm {
  /** The stem of each output's name. */
  readonly outputs: readonly string[];
  readonly expressions: (...operands: string[]) => string[];
}

/** Each gate as a bitwise expression. The operands of a gate with two outputs are read twice. */
export const GATE_FORMS: Readonly<Record<LogicGate, GateForm>> = {
  and: { outputs: ['and'], expressions: (a, b) => [`${a} & ${b}`] },
  or: { outputs: ['or'], expressions: (a, b) => [`${a} | ${b}`] },
  xor: { outputs: ['xor'], expressions: (a, b) => [`${a} ^ ${b}`] },
  mux: { outputs: ['mux'], expressions: (select, zero, one) => [`${select} ? ${one} : ${zero}`] },
  and_or: { outputs: ['and_or'], expressions: (a, b, c) => [`${a} & ${b} | ${c}`] },
  half_adder: { outputs: ['half_sum', 'half_carry'], expressions: (a, b) => [`${a} ^ ${b}`, `${a} & ${b}`] },
  full_adder: {
    outputs: ['sum', 'carry'],
    expressions: (a, b, c) => [`${a} ^ ${b} ^ ${c}`, `${a} & ${b} | (${a} ^ ${b}) & ${c}`],
  },
};

/** Simulators keep a vector of this width in one machine word. */
const WIDEST_ROW = 64;

/** Cells that are printed as one statement: gates of one kind that do not read each other, or one larger cell. */
export interface Row {
  readonly level: number;
  readonly stage: number;
  readonly cells: Cell[];
}

/** Each row comes after those that it reads. Buffers are left out. */
export function rowsOf(cells: readonly Cell[], { stageOf }: Schedule): Row[] {
  const levels = new Map<number, number>();
  const open = new Map<string, Row>();
  const rows: Row[] = [];
  for (const cell of cells) {
    const isBuffer = cell.kind === 'buffer';
    const level = cell.inputs.reduce((most, bit) => Math.max(most, levels.get(netOf(bit)) ?? 0), 0) + Number(!isBuffer);
    for (const output of cell.outputs) levels.set(netOf(output), level);
    if (isBuffer) continue;
    const stage = stageOf[netOf(cell.outputs[0])];
    const key = `${stage} ${level} ${cell.kind} ${sharedWithRow(cell)}`;
    let row = open.get(key);
    if (!row || row.cells.length === WIDEST_ROW) {
      row = { level, stage, cells: [] };
      open.set(key, row);
      rows.push(row);
    }
    row.cells.push(cell);
  }
  return rows.sort((a, b) => a.stage - b.stage || a.level - b.level);
}

/** A row of multiplexers has one select; a table or an operator stands alone. */
function sharedWithRow(cell: Cell): number {
  if (cell.kind === 'table' || cell.kind === 'operator') return cell.outputs[0];
  return cell.kind === 'mux' ? cell.inputs[0] : 0;
}
