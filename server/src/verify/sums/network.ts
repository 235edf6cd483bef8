import { netOf, not, type Bit, type Cell, type Leaf } from '../../circuit/netlist';
import type { Part, Sum } from '../../circuit/sums/sum';
import { gcd, pow2 } from '../../math/integers';
import { tablesOf } from '../gates/cells';
import { asBit, normalize } from '../gates/truth-table';
import { provePlainAdder } from './adders';
import { Form } from './form';

/** A form that is 0 for every input, and the nets that it serves to replace. */
export interface Identity {
  readonly zero: Form;
  readonly pivots: readonly number[];
}

/** Subtracts the multiple of the identity that leaves out the form's first pivot, if there is one. The form's value stays. */
export function eliminate(form: Form, { zero, pivots }: Identity): void {
  const pivot = pivots.find((net) => form.weights.has(net)) ?? 0;
  const [weight, unit] = [form.weightOf(pivot), zero.weightOf(pivot)];
  if (weight !== 0n && unit !== 0n && weight % unit === 0n) form.add(zero, -weight / unit);
}

/** The leaves of one word, as exact identities between their nets. Buffers are seen through. */
export class Network {
  private readonly sources = new Map<number, Bit>();
  private readonly identities = new Map<Leaf, Identity | undefined>();
  private readonly lostCarries = new Map<Cell, number>();
  private hiddenNets = 0;

  constructor(readonly leaves: readonly Leaf[]) {
    for (const { cells } of leaves) {
      for (const { kind, inputs, outputs } of cells) {
        if (kind === 'buffer') this.sources.set(netOf(outputs[0]), this.source(inputs[0]));
      }
    }
  }

  readonly source = (bit: Bit): Bit => (this.sources.get(netOf(bit)) ?? bit & ~1) ^ (bit & 1);

  formOfBits(bits: readonly Bit[], shift = 0): Form {
    return Form.ofBits(bits.map(this.source), shift);
  }

  formOfPart(part: Part): Form {
    if (part.kind === 'lookup') return new Form().addLookup(part.address.map(this.source), part.rows);
    return part.bits.reduce((form, { bit, weight }) => form.addBit(this.source(bit), weight), new Form());
  }

  formOfSum({ parts, constant }: Sum): Form {
    return parts.reduce((form, part) => form.add(this.formOfPart(part)), new Form().addConstant(constant));
  }

  /** The difference, rewritten from the last leaf back to those whose nets `earlier` reads. Every step is exact. */
  difference(later: Form, earlier: Form): Form {
    const form = later.minus(earlier);
    const last = earlier.nets().reduce((a, b) => Math.max(a, b), 0);
    for (const leaf of this.leaves.toReversed()) {
      const { cells } = leaf;
      if (netOf(cells[0].outputs[0]) <= last) break;
      if (!cells.some(({ outputs }) => outputs.some((bit) => form.weights.has(netOf(bit))))) continue;
      const identity = leaf.kind === 'adder' ? this.identityOf(leaf) : undefined;
      if (identity) eliminate(form, identity);
      else if (leaf.kind !== 'adder') for (const cell of cells.toReversed()) this.replaceCell(form, cell);
    }
    return form;
  }

  /** What the bits are when some nets have the given constant values, as far as that reduces selects to wires. */
  selected(bits: readonly Bit[], given: ReadonlyMap<number, Bit>): Bit[] {
    const known = new Map(given);
    const resolve = (bit: Bit): Bit => {
      const source = this.source(bit);
      return (known.get(netOf(source)) ?? source & ~1) ^ (source & 1);
    };
    for (const cell of this.leaves.flatMap(({ kind, cells }) => (kind === 'select' ? cells : []))) {
      tablesOf(cell).forEach((table, i) => {
        const bit = asBit(normalize(table, cell.inputs.map(resolve)));
        if (bit !== undefined) known.set(netOf(cell.outputs[i]), bit);
      });
    }
    return bits.map(resolve);
  }

  /** The values that nets must have for all these bits to be 1, or undefined if they never are. */
  valuesForAllOnes(bits: readonly Bit[]): Map<number, boolean> | undefined {
    const values = new Map([[0, false]]);
    const holds = (wanted: Bit): boolean => {
      const bit = this.source(wanted);
      const value = (bit & 1) === 0;
      if (!values.has(netOf(bit))) values.set(netOf(bit), value);
      return values.get(netOf(bit)) === value;
    };
    if (!bits.every(holds)) return undefined;
    for (const cell of this.leaves.flatMap(({ cells }) => cells).toReversed()) {
      if (cell.kind !== 'full_adder' && cell.kind !== 'half_adder') continue;
      const [sum, carry] = cell.outputs.map((bit) => values.get(netOf(bit)));
      if (sum === undefined || carry === undefined) continue;
      const ones = Number(sum) + 2 * Number(carry);
      if (ones > cell.inputs.length) return undefined;
      const forced = ones === cell.inputs.length ? cell.inputs : ones === 0 ? cell.inputs.map(not) : [];
      if (!forced.every(holds)) return undefined;
    }
    return values;
  }

  private replaceCell(form: Form, cell: Cell): void {
    if (cell.kind === 'table') return this.replaceTable(form, cell.inputs.map(this.source), cell.outputs, cell.rows);
    if (cell.kind !== 'full_adder' && cell.kind !== 'half_adder' && cell.kind !== 'xor') return;
    // The inputs add up to the sum plus twice the carry, which a lone XOR has too, though on no wire.
    const weight = form.weightOf(netOf(cell.outputs[0]));
    if (weight === 0n) return;
    if (cell.kind === 'xor' && !this.lostCarries.has(cell)) this.lostCarries.set(cell, this.hiddenNet());
    form.addNet(netOf(cell.outputs[0]), -weight);
    form.addNet(this.lostCarries.get(cell) ?? netOf(cell.outputs[1]), -2n * weight);
    for (const input of cell.inputs) form.addBit(this.source(input), weight);
  }

  private replaceTable(form: Form, address: readonly Bit[], outputs: readonly Bit[], rows: readonly bigint[]): void {
    const weights = outputs.map((bit) => form.weightOf(netOf(bit)));
    outputs.forEach((bit, i) => form.addNet(netOf(bit), -weights[i]));
    const totals = rows.map((row) => weights.reduce((sum, weight, i) => (row & pow2(i) ? sum + weight : sum), 0n));
    form.addLookup(address, totals);
  }

  private identityOf(leaf: Leaf): Identity | undefined {
    if (!this.identities.has(leaf)) this.identities.set(leaf, this.operatorIdentity(leaf) ?? this.adderIdentity(leaf));
    return this.identities.get(leaf);
  }

  private adderIdentity(leaf: Leaf): Identity | undefined {
    const ports = provePlainAdder(leaf);
    if (!ports) return undefined;
    const { a, b, sum } = ports;
    const from = a.length - sum.length;
    const zero = this.formOfBits(sum, from).addNet(this.hiddenNet(), pow2(a.length));
    // A bit that is added to itself leaves 0.
    for (let i = a[0] === b[0] ? 1 : 0; i < from; i++) zero.addNet(this.hiddenNet(), pow2(i));
    zero.add(this.formOfBits(a), -1n).add(this.formOfBits(b), -1n);
    const own = sum.map((bit) => netOf(this.source(bit))).filter((net) => net >= netOf(leaf.cells[0].outputs[0]));
    return own.length === 0 ? undefined : { zero: inLowestTerms(zero), pivots: own };
  }

  /** For a `+` of two unsigned numbers. */
  private operatorIdentity({ cells: [cell] }: Leaf): Identity | undefined {
    if (cell.kind !== 'operator' || cell.summands.length !== 2) return undefined;
    const count = cell.outputs.length;
    const zero = Form.ofBits(cell.outputs);
    let mayCarry = false;
    for (const { negative, shift, factors } of cell.summands) {
      const [{ from, width, signed }] = factors;
      if (negative || shift > 0 || factors.length > 1 || signed || width > count) return undefined;
      zero.add(this.formOfBits(cell.inputs.slice(from, from + width)), -1n);
      mayCarry ||= width === count;
    }
    if (mayCarry) zero.addNet(this.hiddenNet(), pow2(count));
    return { zero, pivots: cell.outputs.map(netOf) };
  }

  private hiddenNet(): number {
    return -++this.hiddenNets;
  }
}

function inLowestTerms(zero: Form): Form {
  const divisor = [...zero.weights.values()].reduce(gcd, zero.constant);
  const lowest = new Form().addConstant(zero.constant / divisor);
  for (const [net, weight] of zero.weights) lowest.addNet(net, weight / divisor);
  return lowest;
}
