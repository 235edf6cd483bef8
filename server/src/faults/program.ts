/** A netlist as a list of three-input gates, stage by stage, for evaluating many samples at once. */
import { endpoints, liveCells } from '../circuit/cost';
import { cellsOf, netOf, not, ONE, ZERO, type Bit, type Cell, type Netlist, type Summand } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';

/** a & b | c; a ^ b ^ c; a ? c : b; and the carry of a + b + c. */
export const [AND_OR, PARITY, MUX, MAJORITY] = [0, 1, 2, 3];

/** A gate is its kind, its output net and its three input bits. */
export const GATE_SIZE = 5;

export interface Program {
  /** The netlist's nets, then those inside its tables and operators. */
  readonly netCount: number;
  readonly stages: readonly Int32Array[];
}

/** Buffers inside a block are left out where no flip-flop follows them, as no fault can be put there. */
export function programOf(netlist: Netlist, { latency, stageOf, lastStageOf }: Schedule): Program {
  const writer = new GateWriter(netlist.netCount);
  const stages = Array.from({ length: latency + 1 }, (): number[] => []);
  const ports = new Set(netlist.blocks.flatMap(({ buffers }) => buffers));
  const sourceOf = Int32Array.from({ length: netlist.netCount }, (_, net) => 2 * net);
  for (const cell of liveCells(netlist.blocks.flatMap(cellsOf), endpoints(netlist))) {
    const net = netOf(cell.outputs[0]);
    const inputs = cell.inputs.map((bit) => sourceOf[netOf(bit)] ^ (bit & 1));
    if (cell.kind === 'buffer' && !ports.has(cell) && stageOf[net] === lastStageOf[net]) sourceOf[net] = inputs[0];
    else writer.write({ ...cell, inputs }, stages[stageOf[net]]);
  }
  return { netCount: writer.netCount, stages: stages.map((gates) => Int32Array.from(gates)) };
}

class GateWriter {
  private gates: number[] = [];

  constructor(public netCount: number) {}

  /** Each output gets a gate of its own, so that a fault on it touches no other. */
  write(cell: Cell, gates: number[]): void {
    this.gates = gates;
    const [a, b = ZERO, c = ZERO] = cell.inputs;
    const [output, carry] = cell.outputs;
    switch (cell.kind) {
      case 'buffer':
      case 'or':
        return void this.gate(AND_OR, a, ONE, b, output);
      case 'and':
      case 'and_or':
        return void this.gate(AND_OR, a, b, c, output);
      case 'xor':
        return void this.gate(PARITY, a, b, ZERO, output);
      case 'mux':
        return void this.gate(MUX, a, b, c, output);
      case 'half_adder':
      case 'full_adder':
        this.gate(PARITY, a, b, c, output);
        return void this.gate(MAJORITY, a, b, c, carry);
      case 'table':
        return this.table(cell.inputs, cell.rows, cell.outputs);
      case 'operator':
        return this.operator(cell.inputs, cell.summands, cell.outputs);
    }
  }

  private gate(kind: number, a: Bit, b: Bit, c: Bit, output: Bit = 2 * this.netCount++): Bit {
    this.gates.push(kind, netOf(output), a, b, c);
    return output;
  }

  /** A decision diagram that the outputs share: each address bit in turn halves a column of the table. */
  private table(address: readonly Bit[], rows: readonly bigint[], outputs: readonly Bit[]): void {
    const known = new Map<string, Bit>();
    const choose = (select: Bit, low: Bit, high: Bit): Bit => {
      if (low === high) return low;
      if (low & 1) return not(choose(select, not(low), not(high)));
      if (low === ZERO && high === ONE) return select;
      const key = `${select} ${low} ${high}`;
      const bit = known.get(key) ?? this.gate(MUX, select, low, high);
      known.set(key, bit);
      return bit;
    };
    const halve = (column: Bit[], select: Bit): Bit[] =>
      Array.from({ length: column.length / 2 }, (_, i) => choose(select, column[2 * i], column[2 * i + 1]));
    outputs.forEach((output, place) => {
      const column = rows.map((row) => Number((row >> BigInt(place)) & 1n));
      const [low, high = low] = address.slice(0, -1).reduce(halve, column);
      this.gate(MUX, address.at(-1) ?? ZERO, low, high, output);
    });
  }

  /** Adds up the partial products row by row. A row is subtracted as its complement plus one. */
  private operator(inputs: readonly Bit[], summands: readonly Summand[], outputs: readonly Bit[]): void {
    const total = outputs.map(() => ZERO);
    for (const { negative, shift, factors } of summands) {
      const [left, right = { bits: [ONE], signed: false }] = factors.map(({ from, width, signed }) => ({
        bits: inputs.slice(from, from + width),
        signed,
      }));
      const extension = left.signed ? left.bits[left.bits.length - 1] : ZERO;
      right.bits.forEach((multiplier, row) => {
        const borrow = Number(negative !== (right.signed && row === right.bits.length - 1));
        let carry = borrow;
        for (let place = shift + row; place < total.length; place++) {
          const bit = this.gate(AND_OR, left.bits[place - shift - row] ?? extension, multiplier, ZERO) ^ borrow;
          [total[place], carry] = [PARITY, MAJORITY].map((kind) => this.gate(kind, total[place], bit, carry));
        }
      });
    }
    outputs.forEach((output, place) => this.gate(AND_OR, total[place], ONE, ZERO, output));
  }
}
