import { constantBits } from '../../circuit/bits';
import { ONE } from '../../circuit/netlist';
import { add, multiply, subtract } from '../gates/arithmetic';
import { columnsOf } from '../gates/cells';
import { AND, tabulate } from '../gates/truth-table';
import { MOST_BITS, UnreadableVerilog, widthOf } from './syntax';
import type { CaseRow, Driver, Expression, Instance, Module, Range, Transfer, Vector } from './syntax';
import { delayed, type Timed, type TimedGates } from './timed-gates';

type Bits = readonly Timed[];

/** What all the modules of a file are read with. */
export interface Reading {
  readonly modules: ReadonlyMap<string, Module>;
  readonly gates: TimedGates;
  /** One for each pipeline register that has been read as a wire. */
  readonly pipeline: RegisterControl[];
}

/** Gives a register's clock and the condition on which it loads. It can be asked once all blocks are read. */
export type RegisterControl = () => Bits;

const OPERATORS = { '+': add, '-': subtract, '*': multiply };
const MOST_TABLE_INPUTS = 12;
const DEEPEST_HIERARCHY = 8;
/** Of vectors that are read before their drivers have been. */
const LONGEST_CHAIN = 1100;

/** Turns one instance of a module into gates, a vector at a time as they are asked for. */
export class ModuleReader {
  private readonly values = new Map<string, Bits>();
  private readonly open = new Set<Vector>();
  private offset = 0;

  constructor(
    private readonly reading: Reading,
    readonly module: Module,
    private readonly inputOf: (port: Vector) => Bits,
    private readonly depth = 0,
  ) {}

  /** Gives a vector these bits, whatever drives it. */
  define({ name, range, offset }: Vector, bits: Bits): void {
    if (bits.length !== widthOf(range)) {
      throw new UnreadableVerilog(`${name} has ${widthOf(range)} bits, but is given ${bits.length}`, offset);
    }
    this.values.set(name, bits);
  }

  read(name: string): Bits {
    const known = this.values.get(name);
    if (known) return known;
    const vector = this.module.vectors.get(name) ?? this.refuse(`${name} is not declared`);
    const outer = this.offset;
    this.offset = vector.offset;
    if (this.open.has(vector)) this.refuse(`${name} depends on itself`);
    if (this.open.size > LONGEST_CHAIN) this.refuse(`${name} is at the end of too long a chain of wires`);
    this.open.add(vector);
    this.define(vector, this.driven(vector, vector.driver ?? this.refuse(`nothing drives ${name}`)));
    this.open.delete(vector);
    this.offset = outer;
    return this.read(name);
  }

  /** The wires that an instance drives, in the order of its module's ports. */
  instantiate(instance: Instance): Vector[] {
    const { connections, offset } = instance;
    const module = this.reading.modules.get(instance.module) as Module;
    if (this.depth >= DEEPEST_HIERARCHY) this.refuse('the modules are nested too deeply');
    const inputOf = ({ name }: Vector): Bits =>
      this.evaluateAt(connections.get(name) ?? this.refuse(`the input ${name} is not connected`), offset);
    const inner = new ModuleReader(this.reading, module, inputOf, this.depth + 1);
    inner.readInOrder();
    return [...module.vectors.values()].flatMap(({ name, direction }) => {
      const wire = connections.get(name);
      if (direction !== 'output' || wire?.kind !== 'name') return [];
      const vector = this.module.vectors.get(wire.name) as Vector;
      this.define(vector, inner.read(name));
      return vector;
    });
  }

  evaluateAt(expression: Expression, offset: number): Bits {
    this.offset = offset;
    return this.evaluate(expression);
  }

  /** True when the transfer takes place. */
  loadOf({ conditions }: Transfer): Timed {
    const bits = conditions.flatMap((condition) => this.evaluate(condition));
    if (bits.length !== conditions.length) this.refuse('a condition must be one bit');
    return bits.reduce((all, bit) => this.reading.gates.gate(AND, [all, bit]), ONE);
  }

  /** Keeps the recursion shallow. The wire that gathers unused bits has no part in the logic. */
  private readInOrder(): void {
    for (const { name, type, driver } of this.module.vectors.values()) {
      if (type === 'reg' || driver?.kind === 'instance') this.read(name);
    }
  }

  private refuse(problem: string): never {
    throw new UnreadableVerilog(problem, this.offset);
  }

  private driven(vector: Vector, driver: Driver): Bits {
    switch (driver.kind) {
      case 'port':
        return this.inputOf(vector);
      case 'value':
        return this.evaluate(driver.value);
      case 'case':
        return this.lookUp(this.evaluate(driver.address), driver.rows, widthOf(vector.range));
      case 'instance':
        this.instantiate(driver.instance);
        return this.read(vector.name);
      case 'clocked': {
        const [transfer, ...others] = driver.transfers;
        if (others.length > 0) this.refuse(`${vector.name} is no pipeline register`);
        this.reading.pipeline.push(() => [...this.read('clk'), this.loadOf(transfer)]);
        return this.evaluate(transfer.value).map(delayed);
      }
    }
  }

  private lookUp(address: Bits, rows: readonly CaseRow[], width: number): Bits {
    if (address.length > MOST_TABLE_INPUTS) this.refuse('the table is too large');
    const constant = (value: Expression, bits: number): bigint =>
      value.kind === 'literal' && value.width === bits ? value.value : this.refuse(`a row needs ${bits}-bit numbers`);
    const byLabel = new Map<number | undefined, bigint>();
    for (const { label, value } of rows.toReversed()) {
      byLabel.set(label && Number(constant(label, address.length)), constant(value, width));
    }
    const entries = Array.from(
      { length: 2 ** address.length },
      (_, row) => byLabel.get(row) ?? byLabel.get(undefined) ?? this.refuse(`the table has no row ${row}`),
    );
    return columnsOf(entries, width).map((table) => this.reading.gates.gate(table, address));
  }

  private evaluate(expression: Expression): Bits {
    if (expression.kind === 'literal') return constantBits(expression.value, expression.width);
    if (expression.kind === 'name') return this.slice(expression.name, expression.range);
    if (expression.kind === 'join') {
      const bits = expression.parts.toReversed().flatMap((part) => this.evaluate(part));
      if (bits.length * expression.copies > MOST_BITS) this.refuse('the vector is too wide');
      return new Array<Bits>(expression.copies).fill(bits).flat();
    }
    if (expression.kind !== 'binary' || !(expression.operator in OPERATORS)) return this.bitwise(expression);
    const [a, b] = [expression.left, expression.right].map((operand) => this.evaluate(operand));
    if (a.length !== b.length) this.refuse('the operands differ in width');
    return this.reading.gates.operator(OPERATORS[expression.operator as keyof typeof OPERATORS], a, b);
  }

  private slice(name: string, range: Range | undefined): Bits {
    const bits = this.read(name);
    if (!range) return bits;
    const { low, high } = (this.module.vectors.get(name) as Vector).range;
    if (range.low < low || range.high > high) this.refuse(`${name} has no such bits`);
    return bits.slice(range.low - low, range.high - low + 1);
  }

  /** A whole bitwise expression is one gate a bit, so it does not matter how a gate is spelt. */
  private bitwise(expression: Expression): Bits {
    const operands: Bits[] = [];
    const operand = (bits: Bits, isSelect: boolean): Formula => {
      let index = operands.findIndex((other) => other.length === bits.length && other.every((b, i) => b === bits[i]));
      if (index < 0) index = operands.push(bits) - 1;
      if (isSelect && bits.length !== 1) this.refuse('a condition must be one bit');
      return { width: bits.length, at: (row) => ((row >> index) & 1) === 1 };
    };
    const { width, at } = this.formula(expression, operand);
    if (operands.length > MOST_TABLE_INPUTS) this.refuse('the expression has too many operands');
    const table = tabulate(operands.length, at);
    return Array.from({ length: width }, (_, i) =>
      this.reading.gates.gate(
        table,
        operands.map((bits) => bits[bits.length === 1 ? 0 : i]),
      ),
    );
  }

  private formula(expression: Expression, operand: (bits: Bits, isSelect: boolean) => Formula): Formula {
    const pair = (left: Expression, right: Expression): [Formula, Formula] => {
      const [a, b] = [this.formula(left, operand), this.formula(right, operand)];
      return a.width === b.width ? [a, b] : this.refuse('the operands differ in width');
    };
    if (expression.kind === 'choice') {
      const select = operand(this.evaluate(expression.select), true);
      const [whenZero, whenOne] = pair(expression.whenZero, expression.whenOne);
      return { width: whenZero.width, at: (row) => (select.at(row) ? whenOne : whenZero).at(row) };
    }
    if (expression.kind === 'unary') {
      const { width, at } = this.formula(expression.operand, operand);
      if (expression.operator === '|') this.refuse('a reduction may only gather unused bits');
      if (expression.operator === '!' && width !== 1) this.refuse('a condition must be one bit');
      return { width, at: (row) => !at(row) };
    }
    if (expression.kind !== 'binary' || expression.operator in OPERATORS)
      return operand(this.evaluate(expression), false);
    const [a, b] = pair(expression.left, expression.right);
    const [sign, twice] = expression.operator;
    if (twice && a.width !== 1) this.refuse('a condition must be one bit');
    if (sign === '&') return { width: a.width, at: (row) => a.at(row) && b.at(row) };
    if (sign === '|') return { width: a.width, at: (row) => a.at(row) || b.at(row) };
    return { width: a.width, at: (row) => a.at(row) !== b.at(row) };
  }
}

/** A function of an expression's operands, by the row of their truth table. */
interface Formula {
  readonly width: number;
  readonly at: (row: number) => boolean;
}
