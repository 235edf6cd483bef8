import { isConstant, netOf, type Bit, type NetBlock, type Wire } from '../circuit/netlist';
import type { Block } from '../graph/word';
import { formatInterval, isSigned } from '../math/interval';
import { clockConnections, clockPorts, FirstReads, innerScope, ownStages } from './inner-module';
import type { InnerModule, InnerPort, Timing } from './inner-module';
import { Sources } from './leaf-inputs';
import { printLeaf } from './leaf-module';
import { instanceLines, type Library, type PortDeclaration } from './library';
import type { Stages } from './scope';
import { declarator } from './text';
import { placesOf, readPlaces, type Vector } from './vector';

export interface BlockLibraries {
  readonly blocks: Library;
  readonly leaves: Library;
}

const KEEP_CHANNEL = ['`ifdef RNS_KEEP_CHANNELS', '(* keep_hierarchy = "yes", dont_touch = "true" *)', '`endif'];

/** Prints a block as the method's named steps and the leaves that compute them. */
export function printBlock(block: NetBlock, timing: Timing, libraries: BlockLibraries, keep: boolean): InnerModule {
  return new BlockPrinter(block, timing).print(libraries, keep);
}

/** What a block does and how, with none of the user's names, so that equal blocks have equal text. */
export function describeBlock({ role, modulus, method }: Block): string {
  const what = role.replaceAll('_', ' ') + (modulus === undefined ? '' : ` mod ${modulus}`);
  return method ? `${what}, method ${method}` : what;
}

class BlockPrinter {
  private readonly scope = innerScope();
  /** Steps and leaves' outputs by their bits, so that a bus which is exactly one of them is read under its name. */
  private readonly named = new Map<string, Vector>();
  /** Outputs of leaves that are no step. */
  private readonly nameless = new Set<Vector>();
  private readonly buffered: Map<Bit, Bit>;

  constructor(
    private readonly block: NetBlock,
    private readonly timing: Timing,
  ) {
    this.buffered = new Map(block.buffers.map((buffer) => [buffer.outputs[0], buffer.inputs[0]]));
  }

  print(libraries: BlockLibraries, keep: boolean): InnerModule {
    const { block, scope, timing } = this;
    const sources = new Sources([...block.inputs, ...block.leaves.flatMap((leaf) => leaf.outputs)]);
    const leaves = block.leaves.map((leaf) => printLeaf(leaf, sources, timing, libraries.leaves));
    const outputs = block.outputs.map((bus, i) => ({
      name: scope.names.take(block.outputs.length === 1 ? 'y' : `y${i}`),
      bus,
      stages: ownStages(bus.bits, timing.schedule),
    }));
    const inputs = this.bindInputs(leaves, outputs);
    const steps = this.stepsByLeaf();
    for (const step of steps[0]) this.printStep(step);
    leaves.forEach((leaf, i) => this.printLeafInstance(block.leaves[i].name, leaf, steps[i + 1]));
    scope.paragraph();
    for (const { name, bus, stages } of outputs)
      scope.code(`assign ${name} = ${this.read(this.sources(bus), stages)};`);
    scope.printRegisters(timing.stalls ? 'enable' : undefined);
    scope.printUnused();

    const clocked = scope.hasRegisters || leaves.some((leaf) => leaf.clocked);
    const ports = [
      ...clockPorts(clocked, timing),
      ...inputs.map(({ name }, i) => portDeclaration('input', name, block.inputs[i])),
      ...outputs.map(({ name }, i) => portDeclaration('output', name, block.outputs[i])),
    ];
    const attributes = keep && block.origin.channel !== undefined ? KEEP_CHANNEL : [];
    const text = { summary: `Block: ${describeBlock(block.origin)}.`, attributes, ports, body: scope.lines };
    return { name: libraries.blocks.add(moduleStem(block.origin), text, block.origin.span), clocked, inputs, outputs };
  }

  /** Each input comes in whole, at the first stage that reads any of it. */
  private bindInputs(leaves: readonly InnerModule[], outputs: readonly InnerPort[]): InnerPort[] {
    const { block, scope } = this;
    const firstReads = new FirstReads();
    const reads = [
      ...leaves.flatMap(({ inputs }) => inputs.map(({ bus, stages }) => ({ bits: bus.bits, stages }))),
      ...outputs.map(({ bus, stages }) => ({ bits: this.sources(bus), stages })),
    ];
    for (const { bits, stages } of reads) {
      scope.expect(bits, stages);
      firstReads.add(bits, stages);
    }
    return block.inputs.map((bus, i) => {
      const first = bus.bits.reduce((least, bit) => Math.min(least, firstReads.of(bit) ?? Infinity), Infinity);
      const stages = first === Infinity ? ownStages(bus.bits, this.timing.schedule) : () => first;
      const name = scope.names.take(block.inputs.length <= 4 ? 'abcd'[i] : `x${i}`);
      scope.bind(scope.track(name, bus.bits.length), bus.bits, stages, isSigned(bus.interval));
      return { name, bus, stages };
    });
  }

  /** The steps that the inputs give, then those that each leaf completes. */
  private stepsByLeaf(): Wire[][] {
    const { leaves, steps } = this.block;
    const producers = new Map<number, number>();
    leaves.forEach(({ outputs }, i) =>
      outputs.forEach(({ bits }) => bits.forEach((b) => producers.set(netOf(b), i + 1))),
    );
    producers.delete(0);
    const groups = Array.from({ length: leaves.length + 1 }, (): Wire[] => []);
    for (const step of steps) {
      if (step.bits.every(isConstant)) continue;
      groups[step.bits.reduce((last, bit) => Math.max(last, producers.get(netOf(bit)) ?? 0), 0)].push(step);
    }
    return groups;
  }

  private printLeafInstance(wish: string, leaf: InnerModule, steps: readonly Wire[]): void {
    const { scope } = this;
    scope.paragraph();
    const connections = clockConnections(leaf.clocked, this.timing.stalls ? 'enable' : undefined);
    for (const { name, bus, stages } of leaf.inputs) connections.push([name, this.read(bus.bits, stages)]);
    const remaining = new Set(steps);
    for (const { name, bus, stages } of leaf.outputs) {
      const step = steps.find((candidate) => sameBits(candidate.bits, bus.bits));
      const vector = step ? this.declareStep(step) : scope.declare('wire', `${wish}_${name}`, bus.bits.length);
      if (step) remaining.delete(step);
      else this.nameless.add(vector);
      scope.bind(vector, bus.bits, stages, step && isSigned(step.interval));
      if (!bus.bits.every(isConstant)) this.named.set(bus.bits.join(), vector);
      connections.push([name, vector.name]);
    }
    scope.append(instanceLines(leaf.name, scope.names.take(`u_${wish}`), connections));
    for (const step of remaining) this.printStep(step);
  }

  private printStep(step: Wire): void {
    if (!step.bits.every((bit) => this.scope.holds(bit))) return;
    const value = this.read(step.bits, () => undefined);
    const vector = this.declareStep(step, ` = ${value}`);
    this.named.set(step.bits.join(), vector);
    this.scope.rename(vector, step.bits, this.nameless);
  }

  private declareStep({ name, bits, interval }: Wire, definition = ''): Vector {
    const { scope } = this;
    const { stageOf } = this.timing.schedule;
    const vector = scope.track(scope.names.take(name), bits.length);
    scope.code(`wire ${declarator(vector.name, bits.length, isSigned(interval))}${definition};`);
    const stages = new Set(
      bits.filter((bit) => !isConstant(bit)).map((bit) => scope.firstStageOf(bit) ?? stageOf[netOf(bit)]),
    );
    scope.remark(formatInterval(interval) + (stages.size > 1 ? `; its bits are in different stages` : ''));
    return vector;
  }

  private read(bits: readonly Bit[], stages: Stages): string {
    const { scope } = this;
    const step = this.named.get(bits.join());
    const isUndelayed = (bit: Bit, i: number): boolean =>
      scope.placeOf(bit, stages(i)).vector === scope.placeOf(bit).vector;
    return step && bits.every(isUndelayed) ? readPlaces(placesOf(step)) : scope.read(bits, stages);
  }

  private sources(output: { readonly bits: readonly Bit[] }): Bit[] {
    return output.bits.map((bit) => this.buffered.get(bit) ?? bit);
  }
}

function portDeclaration(direction: string, name: string, { bits, interval }: Wire): PortDeclaration {
  const text = `${direction} wire ${declarator(name, bits.length, isSigned(interval))}`;
  return { text, note: formatInterval(interval) };
}

function moduleStem({ role, modulus, channel }: Block): string {
  if (modulus !== undefined && modulus < 1_000_000n) return `${role}_mod${modulus}`;
  return channel === undefined ? role : `${role}_r${channel}`;
}

function sameBits(a: readonly Bit[], b: readonly Bit[]): boolean {
  return a.length === b.length && a.every((bit, i) => bit === b[i]);
}
