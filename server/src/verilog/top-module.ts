import type { NetBlock, Netlist, StateRegister, Wire } from '../circuit/netlist';
import { isClocked, type Design } from '../design/design';
import { formatInterval, isSigned } from '../math/interval';
import type { Span } from '../source/span';
import { describeBlock } from './block-module';
import { Control, type NamedRegister } from './control';
import { clockConnections, ownStages, type InnerModule, type Timing } from './inner-module';
import { instanceLines } from './library';
import { Scope } from './scope';
import type { SourceMapEntry } from './source-map';
import type { SourceQuotes } from './source-quotes';
import type { TopPort } from './top-ports';
import { createVector, type Vector } from './vector';

/** The top module's body: state, one instance for each block in the order of the source, control, outputs. */
export class TopPrinter {
  /** Counted from the first line of the body. */
  readonly sourceMap: SourceMapEntry[] = [];
  private readonly scope = new Scope();
  private readonly control: Control;
  /** The output ports that nothing drives yet. */
  private readonly outputs: Map<string, Wire>;
  private readonly portWidths: Map<string, number>;

  constructor(
    private readonly design: Design,
    private readonly netlist: Netlist,
    private readonly timing: Timing,
    private readonly quotes: SourceQuotes,
    ports: readonly TopPort[],
  ) {
    this.portWidths = new Map(ports.map(({ name, width }) => [name, width]));
    for (const name of [design.name, ...this.portWidths.keys()]) this.scope.names.reserve(name);
    this.control = new Control(this.scope, timing.schedule, design.stream, (span, print) => this.mapLines(span, print));
    this.outputs = new Map(netlist.outputs.map((wire) => [wire.name, wire]));
  }

  /** `modules` has one entry for each of the netlist's blocks. */
  print(modules: readonly InnerModule[]): string[] {
    const { scope, control, netlist, timing } = this;
    this.expectReads(modules);
    control.declare();
    // The residue of a small value leaves its port's top bits unread.
    for (const wire of netlist.inputs)
      this.bind(scope.track(wire.name, this.portWidths.get(wire.name) as number), wire);
    const registers = netlist.registers.map((register) => this.declareState(register));
    netlist.blocks.forEach((block, i) => this.printInstance(block, modules[i]));
    scope.printRegisters(control.advance);
    control.printState(registers);
    if (isClocked(this.design)) {
      control.printHandshake(control.printLoops(registers));
      // State that no output depends on is left out, and the clock may go with it.
      if (timing.schedule.latency + registers.length === 0 && !timing.stalls) scope.track('clk', 1);
    }
    scope.paragraph();
    for (const { name, bits } of this.outputs.values()) {
      const value = scope.read(bits, () => timing.schedule.latency);
      control.printOutput(name, bits.length, value);
    }
    scope.printUnused();
    while (scope.lines.at(-1) === '') scope.lines.pop();
    return scope.lines;
  }

  private expectReads(modules: readonly InnerModule[]): void {
    const { scope, netlist } = this;
    for (const { inputs } of modules) for (const { bus, stages } of inputs) scope.expect(bus.bits, stages);
    for (const { bits } of netlist.outputs) scope.expect(bits, () => this.timing.schedule.latency);
    for (const register of netlist.registers) {
      const stage = this.control.stageOf(register);
      scope.expect([...register.next, register.done ?? 0], () => stage);
    }
  }

  private declareState(register: StateRegister): NamedRegister {
    const { state, span } = register;
    this.quote(span);
    return { name: this.mapLines(span, () => this.declare('reg', state)).name, register };
  }

  private printInstance({ origin, outputs }: NetBlock, module: InnerModule): void {
    const { scope } = this;
    this.quote(origin.span);
    scope.paragraph();
    this.mapLines(origin.span, () => {
      const values = origin.interval ? `, value ${formatInterval(origin.interval)}` : '';
      scope.comment(`${origin.name}: ${describeBlock(origin)}${values}${this.stageNote(module)}`);
      const connections = clockConnections(module.clocked, this.control.advance);
      for (const { name, bus, stages } of module.inputs) connections.push([name, scope.read(bus.bits, stages)]);
      outputs.forEach((wire, i) => connections.push([module.outputs[i].name, this.declareResult(wire).name]));
      scope.append(instanceLines(module.name, scope.names.take(`u_${origin.name}`), connections));
    });
  }

  /** A block drives the output port of its name itself, unless registers come between. */
  private declareResult(wire: Wire): Vector {
    const port = this.outputs.get(wire.name);
    const { schedule, stalls } = this.timing;
    const isPort = port?.bits.join() === wire.bits.join();
    if (!isPort || stalls || ownStages(wire.bits, schedule)(0) !== schedule.latency) return this.declare('wire', wire);
    this.outputs.delete(wire.name);
    return this.bind(createVector(wire.name, wire.bits.length), wire);
  }

  private declare(type: 'wire' | 'reg', wire: Wire): Vector {
    const wish = this.outputs.has(wire.name) ? `${wire.name}_value` : wire.name;
    return this.bind(this.scope.declare(type, wish, wire.bits.length, isSigned(wire.interval)), wire);
  }

  private bind(vector: Vector, { bits, interval }: Wire): Vector {
    this.scope.bind(vector, bits, ownStages(bits, this.timing.schedule), isSigned(interval));
    return vector;
  }

  private stageNote({ inputs, outputs }: InnerModule): string {
    if (this.timing.schedule.latency === 0) return '';
    const stages = [...inputs, ...outputs].map((port) => port.stages(0) ?? 0).sort((a, b) => a - b);
    const [first, last] = [stages[0], stages[stages.length - 1]];
    return first === last ? `, stage ${first}` : `, stages ${first} to ${last}`;
  }

  private quote(span: Span | undefined): void {
    const quote = span && this.quotes.next(span);
    if (!quote) return;
    this.scope.paragraph();
    this.scope.comment(quote);
  }

  private mapLines<Result>(span: Span | undefined, print: () => Result): Result {
    const firstLine = this.scope.lines.length;
    const result = print();
    if (span) this.sourceMap.push({ span, firstLine, lastLine: this.scope.lines.length - 1 });
    return result;
  }
}
