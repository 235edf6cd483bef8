/** A constant expression worked step by step, by running the very graph that the hardware is made from. */
import type { ExpressionResult } from '../analysis/result';
import type { MethodChoices } from '../design/design';
import type { System } from '../design/system';
import { elaborate } from '../elaborate/elaborate';
import { evaluateGraph } from '../graph/evaluate';
import { WordGraph } from '../graph/graph';
import type { Block, Word } from '../graph/word';
import { interval, union, width } from '../math/interval';
import { MethodPicker } from '../methods/picker';
import { headingOf, type Heading } from './trace-headings';
import { Working } from './trace-working';

export { renderTrace } from './trace-text';

export interface TraceStep {
  /** The wire of the generated Verilog has this name too. */
  readonly name: string;
  /** The arithmetic in this run's numbers, where it is short enough to read. */
  readonly working?: string;
  /** Undefined for an option that is not selected and has no meaning here. */
  readonly value?: bigint;
}

/** One block of the hardware. */
export interface TracePart {
  readonly channel?: number;
  readonly modulus?: bigint;
  readonly constants: readonly { readonly name: string; readonly values: readonly bigint[] }[];
  readonly steps: readonly TraceStep[];
}

/** One operation of the expression: a single part, or one for each channel. */
export interface TraceSection extends Heading {
  readonly parts: readonly TracePart[];
}

/**
 * The steps of an expression, in order. A plain integer is taken into residues and back, by the methods in `choices`.
 * Empty where there is nothing to show.
 */
export function traceExpression(result: ExpressionResult, choices: MethodChoices = {}): TraceSection[] {
  const { unfolded, fact, system } = result;
  const sections = unfolded ? traceGraph(elaborate(unfolded, { opaque: true }).graph, unfolded.methods) : [];
  if (sections.length > 0 || !system || fact?.kind !== 'constant' || fact.isBool) return sections;
  const methods = unfolded?.methods ?? choices;
  return traceGraph(roundTrip(system, fact.value, methods), methods);
}

/** For a graph without inputs. */
export function traceGraph(graph: WordGraph, choices: MethodChoices): TraceSection[] {
  const values = evaluateGraph(graph, new Map());
  const working = new Working(values);
  const stepOf = (word: Word): TraceStep => ({ name: word.name, working: working.of(word), value: values[word.id] });
  const notes = groupByBlock(graph.notes);
  const sections: (TraceSection & { parts: TracePart[] })[] = [];
  let previous: Block | undefined;
  for (const [block, words] of groupByBlock(graph.words.filter((word) => word.name !== ''))) {
    const distinct = new Map(notes.get(block)?.map(({ name, values }) => [`${name} ${values}`, { name, values }]));
    const constants = [...distinct.values()].filter((constant) => constant.values.length > 0);
    if (!previous || !isNextChannel(previous, block)) sections.push({ ...headingOf(block, choices), parts: [] });
    sections
      .at(-1)
      ?.parts.push({ channel: block.channel, modulus: block.modulus, constants, steps: words.map(stepOf) });
    previous = block;
  }
  return sections;
}

function groupByBlock<Item extends { readonly block?: Block }>(items: readonly Item[]): Map<Block, Item[]> {
  const groups = new Map<Block, Item[]>();
  for (const item of items) {
    if (!item.block) continue;
    const group = groups.get(item.block) ?? [];
    group.push(item);
    groups.set(item.block, group);
  }
  return groups;
}

function isNextChannel(previous: Block, block: Block): boolean {
  const isSameWork = previous.role === block.role && previous.method === block.method && previous.span === block.span;
  return (
    isSameWork && previous.channel !== undefined && block.channel !== undefined && previous.channel < block.channel
  );
}

function roundTrip(system: System, value: bigint, choices: MethodChoices): WordGraph {
  const graph = new WordGraph();
  const methods = new MethodPicker({ system }, choices);
  const [forward, reverse] = [methods.pick('forward'), methods.pick('reverse')];
  const range = union(system.capacity, interval(value, value));
  const input = graph.within('', graph.constant(value), range);
  const residues: Word[] = [];
  for (const group of forward.groups?.(system.moduli, width(range)) ?? system.moduli.map((_, channel) => [channel])) {
    const moduli = group.map((channel) => system.moduli[channel]);
    const place = group.length === 1 ? { channel: group[0], modulus: moduli[0] } : {};
    const block = { name: 'x', role: 'forward', method: forward.name, ...place };
    graph.inBlock(block, () => forward.build(graph, moduli, input)).forEach((word, i) => (residues[group[i]] = word));
  }
  graph.inBlock({ name: 'x', role: 'reverse', method: reverse.name }, () =>
    reverse.build(graph, system.base, residues.slice(0, system.base.moduli.length), system.capacity),
  );
  return graph;
}
