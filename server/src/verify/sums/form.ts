import type { Operand } from '../../circuit/bits';
import { isConstant, isInverted, netOf, type Bit } from '../../circuit/netlist';
import { pow2 } from '../../math/integers';
import { isSigned } from '../../math/interval';
import { addressOf } from '../gates/truth-table';

/** An integer for each value of some nets, which are distinct and in rising order. */
export interface Table {
  readonly nets: readonly number[];
  readonly rows: readonly bigint[];
}

/** An integer as a constant, plus weighted nets, plus tables of nets. A negative net is a bit that no wire holds. */
export class Form {
  constant = 0n;
  /** No weight is 0. */
  readonly weights = new Map<number, bigint>();
  readonly tables = new Map<string, Table>();

  /** Unsigned bits, the lowest of which weighs 2^shift. */
  static ofBits(bits: readonly Bit[], shift = 0): Form {
    return bits.reduce((form, bit, i) => form.addBit(bit, pow2(shift + i)), new Form());
  }

  static ofOperand({ bits, interval }: Operand): Form {
    const form = Form.ofBits(bits);
    return isSigned(interval) ? form.addBit(bits[bits.length - 1], -pow2(bits.length)) : form;
  }

  weightOf(net: number): bigint {
    return this.weights.get(net) ?? 0n;
  }

  /** Every net that it reads. */
  nets(): number[] {
    return [...this.weights.keys(), ...[...this.tables.values()].flatMap(({ nets }) => nets)];
  }

  minus(other: Form): Form {
    return new Form().add(this).add(other, -1n);
  }

  add(other: Form, factor = 1n): this {
    this.constant += factor * other.constant;
    for (const [net, weight] of other.weights) this.addNet(net, factor * weight);
    for (const table of other.tables.values()) this.addTable(table, factor);
    return this;
  }

  addConstant(value: bigint): this {
    this.constant += value;
    return this;
  }

  addNet(net: number, weight: bigint): this {
    const total = this.weightOf(net) + weight;
    if (total === 0n) this.weights.delete(net);
    else this.weights.set(net, total);
    return this;
  }

  addBit(bit: Bit, weight: bigint): this {
    if (isInverted(bit)) this.constant += weight;
    return isConstant(bit) ? this : this.addNet(netOf(bit), isInverted(bit) ? -weight : weight);
  }

  addTable({ nets, rows }: Table, factor = 1n): this {
    const key = nets.join();
    const before = this.tables.get(key)?.rows;
    const after = rows.map((row, i) => factor * row + (before?.[i] ?? 0n));
    if (after.every((row) => row === 0n)) this.tables.delete(key);
    else this.tables.set(key, { nets, rows: after });
    return this;
  }

  /** The row at any bits. A row that is left out counts as 0. */
  addLookup(address: readonly Bit[], rows: readonly (bigint | undefined)[]): this {
    const nets = [...new Set(address.filter((bit) => !isConstant(bit)).map(netOf))].sort((a, b) => a - b);
    const rowAt = (row: number): bigint => rows[addressOf(address, row, (net) => nets.indexOf(net))] ?? 0n;
    if (nets.length === 0) return this.addConstant(rowAt(0));
    return this.addTable({ nets, rows: Array.from({ length: 2 ** nets.length }, (_, row) => rowAt(row)) });
  }

  /** The same integer, with tables that share nets joined where they stay small, and weights moved into tables. */
  gathered(): Form {
    const groups: Set<number>[] = [];
    const groupOf = new Map<number, Set<number>>();
    const result = new Form().addConstant(this.constant);
    const tables = [...this.tables.values()].sort((a, b) => b.nets.length - a.nets.length);
    const homes = tables.map(({ nets }) => {
      const fits = (group?: Set<number>): boolean => !!group && new Set([...group, ...nets]).size <= LARGEST_JOIN;
      const home = nets.map((net) => groupOf.get(net)).find(fits) ?? groups[groups.push(new Set()) - 1];
      for (const net of nets) groupOf.set(net, home.add(net));
      return home;
    });
    const netsOf = new Map(groups.map((group) => [group, [...group].sort((a, b) => a - b)]));
    tables.forEach((table, i) => result.addTable(widened(table, netsOf.get(homes[i]) as number[])));
    for (const [group, nets] of netsOf) {
      const weights = nets.map((net) => (groupOf.get(net) === group ? this.weightOf(net) : 0n));
      result.addTable({ nets, rows: subsetSums(weights) });
    }
    for (const [net, weight] of this.weights) if (!groupOf.has(net)) result.addNet(net, weight);
    return result;
  }
}

const LARGEST_JOIN = 12;

/** By address, the total of the weights whose bit is 1. */
export function subsetSums(weights: readonly bigint[]): bigint[] {
  return weights.reduce((sums, weight) => [...sums, ...sums.map((sum) => sum + weight)], [0n]);
}

function widened(table: Table, nets: readonly number[]): Table {
  if (table.nets.length === nets.length) return table;
  const address = table.nets.map((net) => 2 * net);
  const rowAt = (row: number): bigint => table.rows[addressOf(address, row, (net) => nets.indexOf(net))];
  return { nets, rows: Array.from({ length: 2 ** nets.length }, (_, row) => rowAt(row)) };
}
