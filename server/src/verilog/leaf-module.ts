import { isConstant, isInverted, netOf, type Bit, type Bus, type Leaf } from '../circuit/netlist';
import { GATE_FORMS, rowsOf, type LogicGate, type Row } from './gates';
import { clockPorts, FirstReads, innerScope, ownStages } from './inner-module';
import type { InnerModule, InnerPort, Timing } from './inner-module';
import { leafInputs, type LeafInputs, type Sources } from './leaf-inputs';
import type { Library } from './library';
import { operatorExpression } from './operator';
import { tableLines } from './table';
import { declarator, wrapCode } from './text';
import { placesOf, readPlaces, type Place, type Vector } from './vector';

/**
 * Prints a heap, an adder or a table as one `always` block of vector statements. An event-driven simulator runs that
 * once for each change of the inputs, where continuous assignments would have it follow every glitch of every bit.
 */
export function printLeaf(leaf: Leaf, sources: Sources, timing: Timing, library: Library): InnerModule {
  return new LeafPrinter(leaf, timing).print(leafInputs(leaf, sources), library);
}

class LeafPrinter {
  private readonly scope = innerScope();
  private readonly statements: string[][] = [];
  /** What each buffer passes on. */
  private readonly buffered = new Map<number, Bit>();

  constructor(
    private readonly leaf: Leaf,
    private readonly timing: Timing,
  ) {
    for (const { kind, inputs, outputs } of leaf.cells) {
      if (kind === 'buffer') this.buffered.set(netOf(outputs[0]), this.source(inputs[0]));
    }
  }

  print({ ports: buses, notes }: LeafInputs, library: Library): InnerModule {
    const { leaf, scope, timing } = this;
    const rows = rowsOf(leaf.cells, timing.schedule);
    const outputs = leaf.outputs
      .filter(({ bits }) => bits.length > 0)
      .map((bus) => ({ name: scope.names.take(bus.name), bus, stages: ownStages(bus.bits, timing.schedule) }));
    const inputs = this.bindInputs(buses, rows, outputs);
    for (const row of rows) this.printRow(row);
    this.printLogic(outputs);
    scope.printRegisters(timing.stalls ? 'enable' : undefined);
    scope.printUnused();

    const declare = (type: string, { name, bus }: InnerPort): { text: string } => ({
      text: `${type} ${declarator(name, bus.bits.length)}`,
    });
    const ports = [
      ...clockPorts(scope.hasRegisters, timing),
      ...inputs.map((port) => declare('input wire', port)),
      ...outputs.map((port) => declare(rows.length > 0 ? 'output reg' : 'output wire', port)),
    ];
    const summary = [leaf.contract, ...notes, ...(scope.hasRegisters ? ['A pipeline cut runs through it.'] : [])].join(
      '\n',
    );
    const name = library.add(leaf.kind, { summary, ports, body: scope.lines });
    return { name, clocked: scope.hasRegisters, inputs, outputs };
  }

  /** Each input bit comes in at the first stage that reads it. */
  private bindInputs(buses: readonly Bus[], rows: readonly Row[], outputs: readonly InnerPort[]): InnerPort[] {
    const { scope } = this;
    const firstReads = new FirstReads();
    const reads = [
      ...rows.map(({ cells, stage }) => ({ bits: cells.flatMap((cell) => cell.inputs), stages: () => stage })),
      ...outputs.map(({ bus, stages }) => ({ bits: bus.bits, stages })),
    ];
    for (const { bits, stages } of reads) {
      const sources = bits.map((bit) => this.source(bit));
      scope.expect(sources, stages);
      firstReads.add(sources, stages);
    }
    const port = (bus: Bus): InnerPort => {
      const stages = bus.bits.map((bit) => firstReads.of(bit));
      return { name: scope.names.take(bus.name), bus, stages: (position) => stages[position] };
    };
    const inputs = buses.map(port);
    for (const { name, bus, stages } of inputs) scope.bind(scope.track(name, bus.bits.length), bus.bits, stages);
    return inputs;
  }

  private printRow(row: Row): void {
    const [cell] = row.cells;
    const { level, stage } = row;
    if (cell.kind !== 'table' && cell.kind !== 'operator') return this.printGates(cell.kind as LogicGate, row);
    const inputs = this.placesIn(cell.inputs, stage);
    const width = cell.outputs.length;
    let result: Vector;
    if (cell.kind === 'operator') {
      const value = operatorExpression(cell.summands, inputs, width, (...named) => this.assign(...named));
      result = this.assign(`total${level}`, width, value);
    } else {
      result = this.scope.declare('reg', 'entry', width);
      this.statements.push(tableLines(readPlaces(inputs), result.name, width, cell.rows));
    }
    this.scope.bind(result, cell.outputs, () => stage);
  }

  private printGates(kind: LogicGate, { cells, level, stage }: Row): void {
    const form = GATE_FORMS[kind];
    const operands = cells[0].inputs.map((_, pin) => {
      const bits = kind === 'mux' && pin === 0 ? [cells[0].inputs[0]] : cells.map((cell) => cell.inputs[pin]);
      const text = readPlaces(this.placesIn(bits, stage));
      if (form.outputs.length === 1 || !text.includes(',')) return text;
      return readPlaces(placesOf(this.assign(`${'xyz'[pin]}${level}`, bits.length, text)));
    });
    form.expressions(...operands).forEach((value, pin) => {
      const bits = cells.map((cell) => cell.outputs[pin]);
      this.scope.bind(this.assign(`${form.outputs[pin]}${level}`, bits.length, value), bits, () => stage);
    });
  }

  private printLogic(outputs: readonly InnerPort[]): void {
    const { scope, statements } = this;
    const results = outputs.map(({ name, bus, stages }) => {
      const sources = bus.bits.map((bit) => this.source(bit));
      return `${name} = ${scope.read(sources, stages)};`;
    });
    if (statements.length === 0) return results.forEach((result) => scope.code(`assign ${result}`));
    scope.paragraph();
    scope.code('always @* begin');
    for (const lines of statements) scope.append(lines);
    for (const result of results) scope.code(result, 2);
    scope.code('end');
  }

  private assign(wish: string, width: number, value: string): Vector {
    const vector = this.scope.declare('reg', wish, width);
    this.statements.push(wrapCode(`${vector.name} = ${value};`, 2));
    return vector;
  }

  private placesIn(bits: readonly Bit[], stage: number): Place[] {
    return bits.map((bit) => this.scope.placeOf(this.source(bit), stage));
  }

  private source(bit: Bit): Bit {
    const passed = isConstant(bit) ? undefined : this.buffered.get(netOf(bit));
    return passed === undefined ? bit : passed ^ Number(isInverted(bit));
  }
}
