/** The places in a circuit where a fault can be put. */
import { endpoints, liveCells } from '../circuit/cost';
import { cellsOf, netOf, type Bit, type NetBlock, type Netlist } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';
import type { Design } from '../design/design';
import { pinsOf } from '../design/pins';
import type { Span } from '../source/span';

/** The net that it holds, and the first stage that reads it. */
export interface FlipFlop {
  readonly net: number;
  readonly stage: number;
}

/** An input pin, a register or a block, under its name in the Verilog. */
export interface Part {
  readonly name: string;
  readonly role: string;
  readonly channel?: number;
  readonly span?: Span;
  /** The nets that can be stuck: its gates' outputs and its own wires. */
  readonly nets: readonly number[];
  readonly flipFlops: readonly FlipFlop[];
  /** The nets by which its results leave it. */
  readonly results: readonly number[];
}

export function partsOf(design: Design, netlist: Netlist, schedule: Schedule): Part[] {
  const { stageOf, lastStageOf } = schedule;
  const ends = endpoints(netlist);
  const live = liveCells(netlist.blocks.flatMap(cellsOf), ends);
  const isRead = new Uint8Array(netlist.netCount);
  for (const bit of [...ends, ...live.flatMap(({ inputs }) => inputs)]) isRead[netOf(bit)] = 1;
  const netsOf = (bits: readonly Bit[]): number[] => bits.map(netOf).filter((net) => net !== 0 && isRead[net]);

  const copies = netlist.blocks.map((block) => inputCopiesOf(block, schedule));
  const isCopy = new Set(copies.flat().map(({ net, stage }) => `${net} ${stage}`));
  const flipFlopsOf = (nets: readonly number[], holdsState = false): FlipFlop[] =>
    nets
      .flatMap((net) => flipFlopsBetween(net, stageOf[net] - Number(holdsState), lastStageOf[net]))
      .filter(({ net, stage }) => !isCopy.has(`${net} ${stage}`));

  const pins = design.inputs.flatMap((port) => pinsOf(port, design.system).map((pin) => ({ ...pin, span: port.span })));
  const inputs = pins.map(({ name, channel, span }, i): Part => {
    const nets = netsOf(netlist.inputs[i].bits);
    return { name, role: 'input', channel, span, nets, flipFlops: flipFlopsOf(nets), results: nets };
  });
  const registers = netlist.registers.map(({ state: { name, bits }, channel, span }): Part => {
    const nets = netsOf(bits);
    return { name, role: 'register', channel, span, nets, flipFlops: flipFlopsOf(nets, true), results: nets };
  });
  const blocks = netlist.blocks.map((block, i): Part => {
    const { name, role, channel, span } = block.origin;
    const cells = cellsOf(block);
    const results = netsOf(block.outputs.flatMap(({ bits }) => bits));
    const gates = netsOf(cells.filter(({ kind }) => kind !== 'buffer').flatMap(({ outputs }) => outputs));
    const flipFlops = [...copies[i], ...flipFlopsOf(netsOf(cells.flatMap(({ outputs }) => outputs)))];
    return { name, role, channel, span, nets: [...gates, ...results], flipFlops, results };
  });
  return [...inputs, ...registers, ...blocks].filter(({ nets }) => nets.length > 0);
}

/**
 * A block outside the channels that reads an input in several stages carries it along in flip-flops of its own. They
 * are no part of the channel: a corrector could check the word before a flip there, and convert it after.
 */
function inputCopiesOf(block: NetBlock, { stageOf }: Schedule): FlipFlop[] {
  if (block.origin.channel !== undefined) return [];
  const readIn = new Map(block.inputs.flatMap(({ bits }) => bits.map((bit) => [netOf(bit), new Set<number>()])));
  for (const { inputs, outputs } of cellsOf(block)) {
    for (const bit of inputs) readIn.get(netOf(bit))?.add(stageOf[netOf(outputs[0])]);
  }
  return [...readIn].flatMap(([net, stages]) => flipFlopsBetween(net, Math.min(...stages), Math.max(...stages)));
}

function flipFlopsBetween(net: number, from: number, to: number): FlipFlop[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => ({ net, stage: from + 1 + i }));
}
