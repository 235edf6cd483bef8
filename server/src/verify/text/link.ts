import { constantBits } from '../../circuit/bits';
import {
  ZERO,
  cellsOf,
  isConstant,
  netOf,
  type Bit,
  type NetBlock,
  type Netlist,
  type Wire,
} from '../../circuit/netlist';
import type { Schedule } from '../../circuit/pipeline/schedule';
import { isClocked, type Design, type Port } from '../../design/design';
import { pinsOf } from '../../design/pins';
import { buildCell } from '../gates/cells';
import { GateGraph, type Literal } from '../gates/gate-graph';
import { ControlCheck, transfersOf } from './control';
import { ModuleReader, type RegisterControl } from './module-reader';
import { parseVerilog } from './parser';
import { UnreadableVerilog, widthOf, type Instance, type Vector } from './syntax';
import { literalOf, stageOf, timed, TimedGates, type Timed } from './timed-gates';

/** How a block's text compares with its cells. */
export type Match = 'same' | 'different' | 'mistimed';

/** One sample's logic as the text has it, in one graph with the netlist's cells. */
export interface LinkedText {
  readonly graph: GateGraph;
  /** A wire of the top module is as the text drives it; a net inside a block is as the cells have it. */
  literalOf(bit: Bit): Literal;
  readonly matches: ReadonlyMap<NetBlock, Match>;
  /** What the text gives each output pin and each state register. */
  readonly outputs: readonly (readonly Literal[])[];
  readonly nextStates: readonly (readonly Literal[])[];
  /** What is wrong with the top module's ports and registers. */
  readonly wiringFaults: readonly string[];
}

/** Reads the text, and compares each block with the netlist's. Throws `UnreadableVerilog`. */
export function linkText(verilog: string, design: Design, netlist: Netlist, schedule: Schedule): LinkedText {
  return new Linker(verilog, design, netlist, schedule).link();
}

class Linker {
  private readonly graph = new GateGraph();
  private readonly gates = new TimedGates(this.graph);
  private readonly literals: Int32Array;
  private readonly top: ModuleReader;
  private readonly pipeline: RegisterControl[] = [];
  private readonly wiringFaults: string[] = [];

  constructor(
    verilog: string,
    private readonly design: Design,
    private readonly netlist: Netlist,
    private readonly schedule: Schedule,
  ) {
    const modules = parseVerilog(verilog);
    const module = modules.get(design.name);
    if (!module) throw new UnreadableVerilog(`there is no module ${design.name}`, 0);
    this.top = new ModuleReader({ modules, gates: this.gates, pipeline: this.pipeline }, module, ({ name, offset }) => {
      throw new UnreadableVerilog(`${name} is no port of the design`, offset);
    });
    this.literals = new Int32Array(netlist.netCount).fill(-1);
    this.literals[0] = ZERO;
  }

  link(): LinkedText {
    const { design, netlist, top, graph, wiringFaults } = this;
    const { instances } = top.module;
    if (instances.length !== netlist.blocks.length) {
      throw new UnreadableVerilog(`expected ${netlist.blocks.length} blocks, but found ${instances.length}`, 0);
    }
    this.portsOf(design.inputs, 'input').forEach((port, i) => this.defineSource(port, netlist.inputs[i], 0));
    const control = isClocked(design) ? new ControlCheck(top, graph, this.schedule.latency, design.stream) : undefined;
    const states = this.stateRegisters();
    states.forEach((vector, i) => this.defineSource(vector, netlist.registers[i].state, this.stageOfState(i)));
    const matches = new Map(netlist.blocks.map((block, i) => [block, this.linkBlock(block, instances[i])]));
    this.gates.mixesStages = false;
    const nextStates = states.map((vector, i) => this.linkState(vector, i));
    const outputs = this.portsOf(design.outputs, 'output').map((port, i) =>
      this.linkOutput(port, netlist.outputs[i], control),
    );
    if (this.gates.mixesStages) wiringFaults.push('a gate of the top module reads two pipeline stages');
    const updates = netlist.registers.map(({ done }, i) => ({
      vector: states[i],
      stage: this.stageOfState(i),
      done: done && this.literalOf(done),
    }));
    control?.check(updates, this.pipeline);
    wiringFaults.push(...(control?.faults ?? []));
    if (!control && this.pipeline.length > 0) wiringFaults.push('a design with no clock has a register');
    return { graph, literalOf: this.literalOf, matches, outputs, nextStates, wiringFaults };
  }

  private readonly literalOf = (bit: Bit): Literal => {
    const literal = this.literals[netOf(bit)];
    if (literal < 0) throw new Error(`net ${netOf(bit)} is read before it is driven`);
    return literal ^ (bit & 1);
  };

  private portsOf(ports: readonly Port[], direction: Vector['direction']): Vector[] {
    return ports
      .flatMap((port) => pinsOf(port, this.design.system))
      .map(({ name, width, signed }) => {
        const port = this.top.module.vectors.get(name);
        if (port && port.direction === direction && widthOf(port.range) === width && port.signed === signed)
          return port;
        const wanted = `${signed ? 'a signed' : 'an unsigned'} ${direction} ${name} of ${width} bits`;
        throw new UnreadableVerilog(`expected ${wanted}`, port?.offset ?? 0);
      });
  }

  /** Those with a reset, in the order of their declarations. The valid bits are numbered from 1. */
  private stateRegisters(): Vector[] {
    const states = [...this.top.module.vectors.values()].filter(
      (vector) => transfersOf(vector).length === 2 && vector.range.low === 0,
    );
    const expected = this.netlist.registers.length;
    if (states.length === expected) return states;
    throw new UnreadableVerilog(`expected ${expected} state registers, but found ${states.length}`, 0);
  }

  private stageOfState(index: number): number {
    const { bits } = this.netlist.registers[index].state;
    return Math.max(...bits.map((bit) => this.schedule.stageOf[netOf(bit)]));
  }

  /** A port may be wider than its wire, whose value then leaves the top bits 0. */
  private defineSource(vector: Vector, { bits }: Wire, stage: number): void {
    for (const bit of bits) this.literals[netOf(bit)] = this.graph.input();
    const literals = bits.map((bit) => timed(this.literalOf(bit), stage));
    while (vector.direction && literals.length < widthOf(vector.range)) literals.push(ZERO);
    this.top.define(vector, literals);
  }

  private linkBlock(block: NetBlock, instance: Instance): Match {
    const { graph, gates, top, literals } = this;
    for (const cell of cellsOf(block)) {
      const inputs = cell.inputs.map(this.literalOf);
      const outputs = cell.kind === 'buffer' ? inputs : buildCell(graph, cell, inputs);
      outputs.forEach((literal, i) => (literals[netOf(cell.outputs[i])] = literal));
    }
    gates.mixesStages = false;
    const wires = top.instantiate(instance);
    const widths = wires.map(({ range }) => widthOf(range));
    if (widths.join() !== block.outputs.map(({ bits }) => bits.length).join()) {
      throw new UnreadableVerilog(`the outputs of ${instance.module} are not those of its block`, instance.offset);
    }
    let isSame = true;
    wires.forEach((vector, i) => {
      const cut = top.read(vector.name).map((driver, place) => {
        const net = netOf(block.outputs[i].bits[place]);
        isSame &&= literals[net] === literalOf(driver);
        literals[net] = graph.wire(literalOf(driver));
        return timed(literals[net], stageOf(driver));
      });
      top.define(vector, cut);
    });
    return gates.mixesStages ? 'mistimed' : isSame ? 'same' : 'different';
  }

  private linkState(vector: Vector, index: number): Literal[] {
    const { name, offset } = vector;
    const { state, initial, next } = this.netlist.registers[index];
    const [reset, update] = transfersOf(vector).map(({ value }) => this.top.evaluateAt(value, offset));
    if (update.length !== next.length) throw new UnreadableVerilog(`${name} is given ${update.length} bits`, offset);
    if (reset.join() !== constantBits(initial, state.bits.length).join()) {
      this.wiringFaults.push(`${name} is not reset to ${initial}`);
    }
    return this.compare(`the next value of ${name}`, update, next, this.stageOfState(index));
  }

  private linkOutput(port: Vector, { bits }: Wire, control: ControlCheck | undefined): Literal[] {
    const { name, offset } = port;
    const found = control ? control.freshOutput(port) : this.top.read(name);
    if (found.length !== bits.length) throw new UnreadableVerilog(`${name} is given ${found.length} bits`, offset);
    return this.compare(`the output ${name}`, found, bits, this.schedule.latency);
  }

  private compare(what: string, found: readonly Timed[], bits: readonly Bit[], stage: number): Literal[] {
    const isExpected = (bit: Timed, i: number): boolean => {
      const [literal, expected] = [literalOf(bit), this.literalOf(bits[i])];
      if (literal === expected) return true;
      return isConstant(expected) && this.graph.gates[netOf(literal)]?.table === String(expected ^ (literal & 1));
    };
    if (!found.every(isExpected)) this.wiringFaults.push(`${what} is wired to the wrong bits`);
    else if (found.some((bit) => (stageOf(bit) ?? stage) !== stage)) {
      this.wiringFaults.push(`${what} comes from the wrong pipeline stage`);
    }
    return found.map(literalOf);
  }
}
