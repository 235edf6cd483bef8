/** The wires by which a fault is judged. */
import type { NetBlock, Netlist, Wire } from '../circuit/netlist';
import type { Design, OutputPort } from '../design/design';
import { pinsOf } from '../design/pins';
import type { Signal } from '../design/signal';

export interface Probes {
  /** The pins of outputs that must be right as they stand. */
  readonly results: readonly Wire[];
  /** Residue outputs of a redundant system, by channel. Their reader can correct them. */
  readonly codewords: readonly (readonly Wire[])[];
  /** The flags of one bit that the design reads. */
  readonly flags: readonly Wire[];
  readonly masks: readonly Wire[];
  /** The outputs that only pass on flags and masks. */
  readonly statuses: readonly Wire[];
  readonly correctors: readonly { readonly inputs: readonly Wire[]; readonly value: Wire }[];
}

const FLAGS = ['faulty', 'uncorrectable', 'overflows'];

export function probesOf(design: Design, netlist: Netlist): Probes {
  const wires = new Map(netlist.outputs.map((wire) => [wire.name, wire]));
  const wiresOf = (port: OutputPort): Wire[] => pinsOf(port, design.system).map(({ name }) => wires.get(name) as Wire);
  const status = design.outputs.filter((port) => isStatus(design, port));
  const data = design.outputs.filter((port) => !status.includes(port));
  const isCodeword = ({ domain }: OutputPort): boolean =>
    domain === 'residue' && design.system.redundancy !== undefined;
  const checkers = netlist.blocks.filter(({ origin }) => origin.role === 'decode' || origin.role === 'overflows');
  return {
    results: data.filter((port) => !isCodeword(port)).flatMap(wiresOf),
    codewords: data.filter(isCodeword).map(wiresOf),
    flags: checkers.flatMap((block) => outputsOfSteps(block, FLAGS)),
    masks: checkers.flatMap((block) => outputsOfSteps(block, ['fault_mask'])),
    statuses: status.flatMap(wiresOf),
    correctors: checkers.flatMap((block) =>
      outputsOfSteps(block, ['correct']).map((value) => ({ inputs: block.inputs, value })),
    ),
  };
}

/** Those of the named steps that leave the block. */
function outputsOfSteps({ steps, buffers, outputs }: NetBlock, names: readonly string[]): Wire[] {
  const sources = new Map(buffers.map((buffer) => [buffer.outputs[0], buffer.inputs[0]]));
  const wanted = new Set(steps.filter(({ name }) => names.includes(name)).map(({ bits }) => bits.join()));
  return outputs.filter(({ bits }) => wanted.has(bits.map((bit) => sources.get(bit)).join()));
}

/** An output that is made from flags, and at most from bool inputs besides: an alarm, or a count of faults. */
function isStatus({ signals, registers, inputs }: Design, port: OutputPort): boolean {
  const checked = new Set(signals.filter(isFlag).map(({ operands }) => operands[0]));
  const reached = new Set([port.signal]);
  for (const signal of reached) {
    const { operation } = signal;
    if (isFlag(signal)) continue;
    if (checked.has(signal) || (operation.kind === 'input' && !inputs[operation.port].isBool)) return false;
    if (operation.kind === 'state') reached.add(registers[operation.register].next);
    for (const operand of signal.operands) reached.add(operand);
  }
  return [...reached].some(isFlag);
}

function isFlag({ operation }: Signal): boolean {
  return operation.kind === 'overflows' || (operation.kind === 'decode' && operation.result !== 'correct');
}
