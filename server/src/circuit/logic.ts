import { CircuitTooLarge, MAX_NETS } from '../graph/size-limit';
import { cellArea, type LoweringOptions } from './area';
import { liveCells } from './cost';
import { ONE, ZERO, isConstant, netOf, not, type Bit, type Bus, type Cell, type GateKind, type Leaf } from './netlist';
import type { SumNote } from './record';
import { outputTimes } from './timing';

export interface LeafPlan {
  readonly kind: string;
  readonly contract: string;
  readonly inputs: readonly Bus[];
}

/** A state of the builder to return to. */
export interface Checkpoint {
  readonly nets: number;
  readonly leaves: number;
  readonly notes: number;
  readonly area: number;
}

/** Makes cells, folding constants as it goes, and keeps their area and arrival times so that callers can steer by them. */
export class Logic {
  /** Of the block being built. */
  leaves: Leaf[] = [];
  /** Of those leaves. */
  area = 0;
  /** Cells made so far, undone ones too: a measure of effort that is the same on every machine. */
  effort = 0;
  /** Of the word being built. */
  notes: SumNote[] = [];
  /** The stem of the next leaves' names. */
  step = '';
  private readonly times: number[] = [0];
  private cells: Cell[] = [];
  private readonly shared = new Map<number, Bit>();

  constructor(readonly options: LoweringOptions) {}

  get netCount(): number {
    return this.times.length;
  }

  readonly timeOf = (bit: Bit): number => this.times[netOf(bit)];

  latest(bits: readonly Bit[]): number {
    return bits.reduce((time, bit) => Math.max(time, this.timeOf(bit)), 0);
  }

  newBit(time = 0): Bit {
    if (this.times.length >= MAX_NETS) throw new CircuitTooLarge('too many nets', MAX_NETS);
    return 2 * (this.times.push(time) - 1);
  }

  /** An array that grew by `push` keeps spare room, which would be a fifth of a netlist's memory. */
  newBits(count: number): Bit[] {
    const bits = new Array<Bit>(count);
    for (let i = 0; i < count; i++) bits[i] = this.newBit();
    return bits;
  }

  checkpoint(): Checkpoint {
    return { nets: this.times.length, leaves: this.leaves.length, notes: this.notes.length, area: this.area };
  }

  undo(checkpoint: Checkpoint): void {
    this.times.length = checkpoint.nets;
    this.leaves.length = checkpoint.leaves;
    this.notes.length = checkpoint.notes;
    this.area = checkpoint.area;
  }

  /** Gathers the cells that `build` makes into a leaf, and gives its outputs. Plain wiring needs no leaf. */
  leaf({ kind, contract, inputs }: LeafPlan, build: () => Record<string, readonly Bit[]>): Bit[][] {
    const results = Object.entries(build());
    const cells = liveCells(
      this.cells,
      results.flatMap(([, bits]) => bits),
    );
    this.cells = [];
    this.shared.clear();
    if (cells.length === 0) return results.map(([, bits]) => [...bits]);

    for (const cell of cells) this.area += cellArea(cell, this.options);
    const outputs = results.map(([name, bits]) => ({
      name,
      bits: bits.map((bit) => (isConstant(bit) ? bit : this.buffer(bit, cells))),
    }));
    const name = this.step === '' ? kind : `${this.step}_${kind}`;
    this.leaves.push({ name, kind, contract, inputs: inputs.filter(({ bits }) => bits.length > 0), outputs, cells });
    return outputs.map(({ bits }) => bits);
  }

  /** A net of its own for the bit; the cell goes into `cells`. */
  buffer(bit: Bit, cells: Cell[]): Bit {
    const output = this.newBit(this.timeOf(bit));
    cells.push({ kind: 'buffer', inputs: [bit], outputs: [output] });
    return output;
  }

  /** Adds a cell whose outputs are new bits. */
  add(cell: Cell & { outputs: Bit[] }): Bit[] {
    outputTimes(cell, this.timeOf).forEach((time, i) => (this.times[netOf(cell.outputs[i])] = time));
    this.cells.push(cell);
    this.effort += cell.outputs.length;
    return cell.outputs;
  }

  and(a: Bit, b: Bit): Bit {
    if (a === ZERO || b === ZERO || a === not(b)) return ZERO;
    if (a === ONE || a === b) return b;
    return b === ONE ? a : this.pairGate('and', a, b);
  }

  or(a: Bit, b: Bit): Bit {
    if (isConstant(a) || isConstant(b) || netOf(a) === netOf(b)) return not(this.and(not(a), not(b)));
    return this.pairGate('or', a, b);
  }

  xor(a: Bit, b: Bit): Bit {
    if (isConstant(a) || isConstant(b) || netOf(a) === netOf(b)) return a ^ b;
    return this.pairGate('xor', a, b);
  }

  /** a & b | c. */
  andOr(a: Bit, b: Bit, c: Bit): Bit {
    if (c === ONE) return ONE;
    if (c === ZERO || isConstant(a) || isConstant(b) || netOf(a) === netOf(b)) return this.or(this.and(a, b), c);
    if (c === a || c === b) return c;
    return this.gate('and_or', [a, b, c], 1)[0];
  }

  mux(select: Bit, whenZero: Bit, whenOne: Bit): Bit {
    if (select === ZERO || whenZero === whenOne) return whenZero;
    if (select === ONE) return whenOne;
    if (whenZero === not(whenOne)) return this.xor(select, whenZero);
    if (isConstant(whenZero)) return whenZero === ZERO ? this.and(select, whenOne) : this.or(not(select), whenOne);
    if (isConstant(whenOne)) return this.mux(not(select), whenOne, whenZero);
    return this.gate('mux', [select, whenZero, whenOne], 1)[0];
  }

  /** [sum, carry]. */
  halfAdder(a: Bit, b: Bit): Bit[] {
    if (isConstant(a) || isConstant(b) || netOf(a) === netOf(b)) return [this.xor(a, b), this.and(a, b)];
    return this.gate('half_adder', [a, b], 2);
  }

  /** [sum, carry]. The last input is the fast one. */
  fullAdder(a: Bit, b: Bit, c: Bit): Bit[] {
    for (const [x, y, z] of [
      [a, b, c],
      [b, c, a],
      [c, a, b],
    ]) {
      if (x === ZERO) return this.halfAdder(y, z);
      if (x === ONE) return this.halfAdder(not(y), not(z)).map(not);
      if (x === y) return [z, x];
      if (x === not(y)) return [not(z), z];
    }
    return this.gate('full_adder', [a, b, c], 2);
  }

  /** Joins the bits with one kind of gate, the earliest first. */
  tree(kind: 'and' | 'or' | 'xor', bits: readonly Bit[]): Bit {
    const waiting = [kind === 'and' ? ONE : ZERO, ...bits];
    while (waiting.length > 1) {
      waiting.sort((a, b) => this.timeOf(a) - this.timeOf(b));
      waiting.splice(0, 2, this[kind](waiting[0], waiting[1]));
    }
    return waiting[0];
  }

  private pairGate(kind: 'and' | 'or' | 'xor', a: Bit, b: Bit): Bit {
    const key = (Math.min(a, b) * 2 * MAX_NETS + Math.max(a, b)) * 3 + ['and', 'or', 'xor'].indexOf(kind);
    let output = this.shared.get(key);
    if (output === undefined) this.shared.set(key, (output = this.gate(kind, [a, b], 1)[0]));
    return output;
  }

  private gate(kind: GateKind, inputs: Bit[], outputCount: number): Bit[] {
    return this.add({ kind, inputs, outputs: this.newBits(outputCount) });
  }
}
