import { ONE, ZERO, netOf, not } from '../../circuit/netlist';
import { Diagrams } from '../gates/diagrams';
import type { GateGraph, Literal } from '../gates/gate-graph';
import { AND, OR } from '../gates/truth-table';
import type { ModuleReader, RegisterControl } from './module-reader';
import { UnreadableVerilog, widthOf, type Transfer, type Vector } from './syntax';
import { literalOf } from './timed-gates';

/** A register with a reset, and the stage whose samples update it. A loop variable has the bit that ends its loop. */
export interface StateControl {
  readonly vector: Vector;
  readonly stage: number;
  readonly done?: Literal;
}

export function transfersOf({ driver }: Vector): readonly Transfer[] {
  return driver?.kind === 'clocked' ? driver.transfers : [];
}

/**
 * Holds the control of a clocked design to its equations. A valid bit travels with each sample, every stage moves on
 * `advance`, and state is updated when its stage moves a sample on. In a stream, `held` marks a result that waits.
 */
export class ControlCheck {
  readonly faults: string[] = [];
  private readonly clock: Literal;
  private readonly reset: Literal;
  /** By stage. */
  private readonly valid: Literal[];
  private readonly validBits?: Vector;
  private readonly heldBit?: Vector;
  private readonly held: Literal = ZERO;
  private readonly taken: Literal = ONE;
  private readonly diagrams = new Diagrams();
  private readonly diagramOfNode = new Map<number, number>([[0, ZERO]]);

  /** Makes the control's inputs and registers free, so it comes before the data path is read. */
  constructor(
    private readonly top: ModuleReader,
    private readonly graph: GateGraph,
    latency: number,
    private readonly stream: boolean,
  ) {
    [this.clock, this.reset, ...this.valid] = ['clk', 'rst', 'in_valid'].map(
      (name) => this.free(this.port(name, 'input'))[0],
    );
    const registers = [...top.module.vectors.values()].filter((vector) => transfersOf(vector).length > 0);
    if (latency > 0) this.validBits = this.shaped(registers.shift(), latency, 2, 'valid bits');
    if (this.validBits) this.valid.push(...this.free(this.validBits));
    if (!stream) return;
    this.heldBit = this.shaped(registers.shift(), 1, 1, 'bit for a waiting result');
    [[this.held], [this.taken]] = [this.free(this.heldBit), this.free(this.port('out_ready', 'input'))];
  }

  /** What an output shows when no result waits. It checks that a waiting one is repeated. */
  freshOutput(port: Vector): readonly number[] {
    const { top } = this;
    const value = port.driver?.kind === 'value' ? port.driver.value : undefined;
    if (!this.stream) return top.read(port.name);
    const copy =
      value?.kind === 'choice' && value.whenOne.kind === 'name' && !value.whenOne.range ? value.whenOne.name : '';
    const skid = this.shaped(
      top.module.vectors.get(copy),
      widthOf(port.range),
      1,
      `register that repeats ${port.name}`,
    );
    const [{ value: source, conditions }] = transfersOf(skid);
    const isCopy = source.kind === 'name' && source.name === port.name && !source.range && conditions.length === 0;
    if (value?.kind !== 'choice') return [];
    if (!isCopy) this.faults.push(`${skid.name} does not follow ${port.name}`);
    this.require(`the choice of ${port.name}`, top.evaluateAt(value.select, port.offset), [this.held]);
    return top.evaluateAt(value.whenZero, port.offset);
  }

  check(states: readonly StateControl[], pipeline: readonly RegisterControl[]): void {
    const { top, reset, valid, held } = this;
    const busyOf = ({ stage, done }: StateControl): Literal =>
      done === undefined ? ZERO : this.all(valid[stage], not(done));
    const idle = this.all(...states.map((state) => not(busyOf(state))));
    const advance = this.all(not(held), idle);
    const offered = this.all(this.any(held, this.all(valid[valid.length - 1], idle)), not(reset));
    this.require('out_valid', top.read(this.port('out_valid', 'output').name), [offered]);
    if (this.stream)
      this.require('in_ready', top.read(this.port('in_ready', 'output').name), [this.all(advance, not(reset))]);
    if (this.heldBit) this.requireTransfers(this.heldBit, [ONE], [[this.all(offered, not(this.taken))]]);
    if (this.validBits) {
      const moved = valid.slice(0, -1);
      this.requireTransfers(this.validBits, [reset, this.all(not(reset), advance)], [moved.map(() => ZERO), moved]);
    }
    for (const control of pipeline)
      this.require('the clocking of a pipeline register', control(), [this.clock, advance]);
    states.forEach((state) => {
      const { vector, stage, done } = state;
      // Loops of one stage take turns, in the order of their first variables.
      const first = states.findIndex((other) => other.stage === stage && other.done === done);
      const turn = states.slice(0, first).filter((other) => other.stage === stage);
      const start = done === undefined ? reset : this.any(reset, advance);
      const step =
        done === undefined ? [valid[stage], advance] : [busyOf(state), ...turn.map((other) => not(busyOf(other)))];
      this.requireTransfers(vector, [start, this.all(not(start), ...step)]);
    });
  }

  private requireTransfers(vector: Vector, loads: readonly Literal[], values: readonly Literal[][] = []): void {
    const transfers = transfersOf(vector);
    const found = transfers.map((transfer) => this.top.loadOf(transfer));
    this.require(`the condition on which ${vector.name} is loaded`, found, loads);
    values.forEach((expected, i) => {
      this.require(
        `the next value of ${vector.name}`,
        this.top.evaluateAt(transfers[i].value, vector.offset),
        expected,
      );
    });
  }

  private require(what: string, found: readonly number[], expected: readonly Literal[]): void {
    const isRight =
      found.length === expected.length && found.every((bit, i) => this.areEqual(literalOf(bit), expected[i]));
    if (!isRight && !this.faults.includes(`${what} is wrong`)) this.faults.push(`${what} is wrong`);
  }

  private areEqual(a: Literal, b: Literal): boolean {
    return a === b || this.diagramOf(a) === this.diagramOf(b);
  }

  /** A wire that a block drives counts as free. */
  private diagramOf(literal: Literal): number {
    const { diagrams, diagramOfNode } = this;
    const node = netOf(literal);
    if (!diagramOfNode.has(node)) {
      const gate = this.graph.gates[node];
      const inputs = gate && gate.inputs.length > 1 ? gate.inputs.map((input) => this.diagramOf(2 * input)) : undefined;
      diagramOfNode.set(node, gate && inputs ? diagrams.gate(gate.table, inputs) : diagrams.variable());
    }
    return (diagramOfNode.get(node) as number) ^ (literal & 1);
  }

  private all(...literals: Literal[]): Literal {
    return literals.reduce((a, b) => this.graph.gate(AND, [a, b]), ONE);
  }

  private any(a: Literal, b: Literal): Literal {
    return this.graph.gate(OR, [a, b]);
  }

  private free(vector: Vector): Literal[] {
    const bits = Array.from({ length: widthOf(vector.range) }, () => this.graph.input());
    this.top.define(vector, bits);
    return bits;
  }

  private port(name: string, direction: Vector['direction']): Vector {
    const port = this.top.module.vectors.get(name);
    if (port && port.direction === direction && widthOf(port.range) === 1) return port;
    throw new UnreadableVerilog(`expected an ${direction} ${name}`, port?.offset ?? 0);
  }

  private shaped(vector: Vector | undefined, width: number, transfers: number, what: string): Vector {
    if (vector && widthOf(vector.range) === width && transfersOf(vector).length === transfers) return vector;
    throw new UnreadableVerilog(`expected the ${what}`, vector?.offset ?? 0);
  }
}
