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

  const copies = inputCopiesOf(netlist.blocks, schedule);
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
 * By block, the flip-flops that carry its inputs on from the first stage in which logic outside the channels reads them.
 * They are no part of a channel: a word could be checked before a flip there, and converted after it.
 */
function inputCopiesOf(blocks: readonly NetBlock[], { stageOf }: Schedule): FlipFlop[][] {
  const firstRead = new Map<number, number>();
  const lastReads = blocks.map((block) => {
    const lastRead = new Map<number, number>();
    if (block.origin.channel !== undefined) return lastRead;
    const inputs = new Set(block.inputs.flatMap(({ bits }) => bits.map(netOf)));
    for (const cell of cellsOf(block)) {
      const stage = stageOf[netOf(cell.outputs[0])];
      for (const net of cell.inputs.map(netOf).filter((read) => inputs.has(read))) {
        firstRead.set(net, Math.min(firstRead.get(net) ?? stage, stage));
        lastRead.set(net, Math.max(lastRead.get(net) ?? stage, stage));
      }
    }
    return lastRead;
  });
  return lastReads.map((reads) =>
    [...reads].flatMap(([net, last]) => flipFlopsBetween(net, firstRead.get(net) ?? last, last)),
  );
}

function flipFlopsBetween(net: number, from: number, to: number): FlipFlop[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => ({ net, stage: from + 1 + i }));
}
