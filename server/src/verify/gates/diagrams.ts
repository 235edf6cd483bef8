import { ONE, ZERO, isInverted, netOf, not, type Bit, type Cell, type Leaf } from '../../circuit/netlist';
import { NoProof } from '../no-proof';
import { buildCell } from './cells';
import type { GateMaker } from './gate-graph';
import { buildTable, type Choices, type TruthTable } from './truth-table';

const MOST_NODES = 2 ** 21;
/** The recursion is as deep as there are variables. */
const MOST_VARIABLES = 4000;

/**
 * Reduced, ordered binary decision diagrams: two functions are equal exactly when their numbers are. An odd number is
 * the complement of the even one below it. Later variables are nearer the root.
 */
export class Diagrams implements GateMaker, Choices<number> {
  readonly zero = ZERO;
  readonly one = ONE;
  private variables = 0;
  private count = 1;
  /** Three numbers a node: its variable, and its value where that is 0 and 1. */
  private nodes = new Int32Array(3 * 256);
  private slots = new Int32Array(512);
  /** Four numbers an entry: the arguments of `choose`, and its result. */
  private cache = new Int32Array(4 * 512);

  variable(): number {
    if (++this.variables > MOST_VARIABLES) throw new NoProof('a decision diagram needs too many variables');
    return this.node(this.variables, ZERO, ONE);
  }

  gate(table: TruthTable, inputs: readonly number[]): number {
    return buildTable(this, table, inputs);
  }

  choose(select: number, whenZero: number, whenOne: number): number {
    if (select === ZERO || whenZero === whenOne) return whenZero;
    if (select === ONE) return whenOne;
    if (whenZero === ZERO && whenOne === ONE) return select;
    if (whenZero === ONE && whenOne === ZERO) return not(select);
    const hashed = hash(select, whenZero, whenOne);
    let at = 4 * (hashed & (this.slots.length - 1));
    const { cache, nodes } = this;
    if (cache[at] === select && cache[at + 1] === whenZero && cache[at + 2] === whenOne) return cache[at + 3];

    const top = Math.max(nodes[3 * netOf(select)], nodes[3 * netOf(whenZero)], nodes[3 * netOf(whenOne)]);
    const branch = (side: number): number =>
      this.choose(this.given(select, top, side), this.given(whenZero, top, side), this.given(whenOne, top, side));
    const result = this.node(top, branch(0), branch(1));
    at = 4 * (hashed & (this.slots.length - 1));
    this.cache[at] = select;
    this.cache[at + 1] = whenZero;
    this.cache[at + 2] = whenOne;
    this.cache[at + 3] = result;
    return result;
  }

  private given(value: number, variable: number, side: number): number {
    const at = 3 * netOf(value);
    return this.nodes[at] === variable ? this.nodes[at + 1 + side] ^ (value & 1) : value;
  }

  private node(variable: number, low: number, high: number): number {
    if (low === high) return low;
    if (isInverted(low)) return not(this.node(variable, not(low), not(high)));
    if (3 * this.count === this.nodes.length) this.grow();
    const slot = this.slotOf(variable, low, high);
    if (this.slots[slot] === 0) {
      this.nodes[3 * this.count] = variable;
      this.nodes[3 * this.count + 1] = low;
      this.nodes[3 * this.count + 2] = high;
      this.slots[slot] = this.count++;
    }
    return 2 * this.slots[slot];
  }

  private slotOf(variable: number, low: number, high: number): number {
    const { nodes, slots } = this;
    for (let slot = hash(variable, low, high); ; slot++) {
      slot &= slots.length - 1;
      const at = 3 * slots[slot];
      if (at === 0 || (nodes[at] === variable && nodes[at + 1] === low && nodes[at + 2] === high)) return slot;
    }
  }

  private grow(): void {
    if (this.count >= MOST_NODES) throw new NoProof('a decision diagram grew too large');
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.slots = new Int32Array(2 * this.slots.length);
    this.cache = new Int32Array(4 * this.slots.length);
    for (let node = 1; node < this.count; node++) {
      this.slots[this.slotOf(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }
  }
}

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return (mixed ^ (mixed >>> 15)) >>> 1;
}

export type Drivers = ReadonlyMap<number, Cell>;

/** The cell that drives each net of the leaves. */
export function driversOf(leaves: readonly Leaf[]): Drivers {
  const drivers = new Map<number, Cell>();
  for (const { cells } of leaves)
    for (const cell of cells) for (const bit of cell.outputs) drivers.set(netOf(bit), cell);
  return drivers;
}

/** The diagrams of some cells' nets. A net that none of them drives becomes a variable when it is first asked for. */
export class CellDiagrams extends Diagrams {
  private readonly byNet = new Map<number, number>([[0, ZERO]]);

  constructor(private readonly drivers: Drivers) {
    super();
  }

  readonly of = (bit: Bit): number => {
    const net = netOf(bit);
    if (!this.byNet.has(net)) {
      const cell = this.drivers.get(net);
      if (!cell) this.byNet.set(net, this.variable());
      else buildCell(this, cell, cell.inputs.map(this.of)).forEach((v, i) => this.byNet.set(netOf(cell.outputs[i]), v));
    }
    return (this.byNet.get(net) as number) ^ (bit & 1);
  };

  /** Two numbers with their bits interleaved, the order in which sums and comparisons have small diagrams. */
  pair(a: readonly Bit[], b: readonly Bit[]): [number[], number[]] {
    a.forEach((bit, i) => [bit, b[i]].forEach(this.of));
    return [a.map(this.of), b.map(this.of)];
  }
}
