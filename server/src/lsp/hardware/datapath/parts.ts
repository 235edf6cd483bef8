import { cellArea } from '../../../circuit/area';
import { endpoints, liveCells } from '../../../circuit/cost';
import { criticalPath } from '../../../circuit/critical-path';
import { cellsOf, netOf, type Bit, type Netlist, type Wire } from '../../../circuit/netlist';
import type { Schedule } from '../../../circuit/pipeline/schedule';
import type { Design, Port } from '../../../design/design';
import { pinsOf } from '../../../design/pins';
import type { WordGraph } from '../../../graph/graph';
import type { Block, Word } from '../../../graph/word';
import { width } from '../../../math/interval';
import { PIPELINE_BIT_AREA, STATE_BIT_AREA } from '../../../moduli/registers';
import type { Span } from '../../../source/span';
import type { Stages } from './diagram';

export interface Circuit {
  readonly design: Design;
  readonly graph: WordGraph;
  readonly netlist: Netlist;
  readonly schedule: Schedule;
}

/** One pin, register or block of the top module. */
export interface Part {
  readonly kind: 'input' | 'output' | 'state' | 'block';
  /** Without the suffix of its channel, so that it is the same in every lane. */
  readonly name: string;
  readonly block?: Block;
  readonly channel?: number;
  readonly span?: Span;
  readonly reads: readonly Word[];
  readonly results: readonly { readonly name: string; readonly word: Word; readonly width: number }[];
  /** With the pipeline registers that hold its results. */
  readonly area: number;
  readonly stages: Stages;
  /** Its place along the critical path, and its delay there. */
  readonly critical?: { readonly step: number; readonly delay: number };
}

export function partsOf(circuit: Circuit): Part[] {
  const wordOf = new Map([...circuit.netlist.wires].map(([word, wire]) => [wire, word]));
  const word = (wire: Wire): Word => wordOf.get(wire) as Word;
  return [...inputsOf(circuit), ...registersOf(circuit, word), ...blocksOf(circuit, word), ...outputsOf(circuit)];
}

export function stagesOf(stages: readonly number[]): Stages {
  return { first: stages.reduce((a, b) => Math.min(a, b)), last: stages.reduce((a, b) => Math.max(a, b)) };
}

function stem(name: string, channel: number | undefined): string {
  return channel === undefined ? name : name.replace(/_r\d+$/, '');
}

function pipelineArea({ stageOf, lastStageOf }: Schedule, bits: readonly Bit[]): number {
  return PIPELINE_BIT_AREA * bits.map(netOf).reduce((count, net) => count + lastStageOf[net] - stageOf[net], 0);
}

function pinsIn(design: Design, ports: readonly Port[]): { name: string; channel?: number; span: Span }[] {
  return ports.flatMap((port) =>
    pinsOf(port, design.system).map(({ channel }) => ({ name: port.name, channel, span: port.span })),
  );
}

function inputsOf({ design, graph, netlist, schedule }: Circuit): Part[] {
  return pinsIn(design, design.inputs).map((pin, i) => {
    const { name, bits } = netlist.inputs[i];
    const results = [{ name, word: graph.inputs[i], width: bits.length }];
    return { ...pin, kind: 'input', reads: [], results, area: pipelineArea(schedule, bits), stages: stagesOf([0]) };
  });
}

function outputsOf({ design, graph, schedule }: Circuit): Part[] {
  return pinsIn(design, design.outputs).map((pin, i) => {
    const { name, word, interval } = graph.outputs[i];
    const results = [{ name, word, width: width(interval) }];
    return { ...pin, kind: 'output', reads: [word], results, area: 0, stages: stagesOf([schedule.latency]) };
  });
}

function registersOf({ graph, netlist, schedule }: Circuit, wordOf: (wire: Wire) => Word): Part[] {
  const nextOf = new Map(graph.registers.map(({ state, next }) => [state, next]));
  return netlist.registers.map(({ state, channel, span }) => ({
    kind: 'state',
    name: stem(state.name, channel),
    channel,
    span,
    reads: [nextOf.get(wordOf(state)) as Word],
    results: [{ name: state.name, word: wordOf(state), width: state.bits.length }],
    area: STATE_BIT_AREA * state.bits.length + pipelineArea(schedule, state.bits),
    stages: stagesOf([schedule.stageOf[netOf(state.bits[0])]]),
  }));
}

function blocksOf({ design, netlist, schedule }: Circuit, wordOf: (wire: Wire) => Word): Part[] {
  const live = new Set(liveCells(netlist.blocks.flatMap(cellsOf), endpoints(netlist)));
  const path = criticalPath(netlist, schedule);
  return netlist.blocks.map((netBlock) => {
    const { origin: block, inputs, outputs, buffers } = netBlock;
    const cells = cellsOf(netBlock).filter((cell) => live.has(cell));
    const gates = cells.filter(({ kind }) => kind !== 'buffer');
    const timed = [gates, cells, buffers].find((some) => some.length > 0) ?? [];
    const logicArea = gates.reduce((area, cell) => area + cellArea(cell, design), 0);
    const bits = cells.flatMap((cell) => cell.outputs);
    const step = path.findIndex((candidate) => candidate.block === block);
    return {
      kind: 'block',
      name: stem(block.name, block.channel),
      block,
      channel: block.channel,
      span: block.span,
      reads: inputs.map(wordOf),
      results: outputs.map((wire) => ({ name: wire.name, word: wordOf(wire), width: wire.bits.length })),
      area: logicArea + pipelineArea(schedule, bits),
      stages: stagesOf(timed.map((cell) => schedule.stageOf[netOf(cell.outputs[0])])),
      critical: step < 0 ? undefined : { step, delay: path[step].delay },
    };
  });
}
