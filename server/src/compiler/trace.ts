/** A constant expression worked step by step, by running the very graph that the hardware is made from. */
import type { ExpressionResult } from '../analysis/result';
import type { MethodChoices } from '../design/design';
import type { System } from '../design/system';
import { elaborate } from '../elaborate/elaborate';
import type { WordValue } from '../graph/evaluate';
import { WordGraph } from '../graph/graph';
import { evaluateLoops } from '../graph/loops';
import type { Block, Note, Word, WordRegister } from '../graph/word';
import { groupBy } from '../math/grouping';
import { interval, union, width } from '../math/interval';
import { MethodPicker } from '../methods/picker';
import { headingOf, type Heading } from './trace-headings';
import { Working } from './trace-working';

export { renderTrace } from './trace-text';

export interface TraceStep {
  /** Where the step has a wire of its own in the generated Verilog, that wire's name. */
  readonly name: string;
  /** The arithmetic in this run's numbers, where it is short enough to read. */
  readonly working?: string;
  /** Undefined for an option that is not selected and has no meaning here. */
  readonly value?: bigint;
}

/** One block of the hardware, or one clock of a block that takes several. */
export interface TracePart {
  readonly channel?: number;
  readonly modulus?: bigint;
  /** Counted from 1. */
  readonly clock?: number;
  readonly constants: readonly { readonly name: string; readonly values: readonly bigint[] }[];
  readonly steps: readonly TraceStep[];
}

/** One operation of the expression: a single part, or one for each channel. */
export interface TraceSection extends Heading {
  readonly parts: readonly TracePart[];
  readonly conclusion?: string;
}

type Values = readonly WordValue[];

/**
 * The steps of an expression, in order; none where there is nothing to show. A plain integer is taken into residues
 * and back. `choices` are for a result that has no design to hold them.
 */
export function traceExpression(result: ExpressionResult, choices: MethodChoices = {}): TraceSection[] {
  const { unfolded, fact, system } = result;
  if (!system) return [];
  const methods = unfolded?.methods ?? choices;
  const sections = unfolded ? traceGraph(elaborate(unfolded, { opaque: true }).graph, system, methods) : [];
  const isPlain = sections.every(({ role }) => role === 'constant' || role === 'reverse');
  if (!isPlain || fact?.kind !== 'constant' || fact.isBool || fact.word) return sections;
  const reverse = sections.find(({ role }) => role === 'reverse')?.method ?? methods.reverse;
  return traceGraph(roundTrip(system, fact.value, { ...methods, reverse }), system, methods);
}

function traceGraph(graph: WordGraph, system: System, choices: MethodChoices): TraceSection[] {
  const clocks = evaluateLoops(graph, new Map());
  const notes = groupBy(graph.notes, ({ block }) => block);
  const runs: { block: Block; parts: TracePart[] }[] = [];
  const named = graph.words.filter((word) => word.name !== '' && word.block !== undefined);
  for (const [block, words] of groupBy(named, ({ block }) => block as Block)) {
    const loop = graph.registers.find(({ done }) => done?.block === block);
    const constants = distinctNotes(notes.get(block) ?? []);
    const { channel, modulus } = block;
    const parts = loop
      ? loopParts(loop, words, constants, clocks)
      : [{ channel, modulus, constants, steps: stepsOf(words, clocks[clocks.length - 1]) }];
    const run = runs.at(-1);
    if (run && isNextChannel(run.block, block)) runs[runs.length - 1] = { block, parts: [...run.parts, ...parts] };
    else runs.push({ block, parts });
  }
  return runs.map(({ block, parts }) => ({
    ...headingOf(block, choices),
    parts,
    conclusion: block.role === 'decode' ? faultsFound(system, parts[parts.length - 1].steps) : undefined,
  }));
}

function stepsOf(words: readonly Word[], values: Values): TraceStep[] {
  const working = new Working(values);
  return words.map((word) => ({ name: word.name, working: working.of(word), value: values[word.id] }));
}

function distinctNotes(notes: readonly Note[]): TracePart['constants'] {
  const filled = notes.filter(({ values }) => values.length > 0);
  return [...new Map(filled.map(({ name, values }) => [`${name} ${values}`, { name, values }])).values()];
}

/** The loop's steps on each of its clocks, and then those that read its result. */
function loopParts(
  { state, initial, done }: WordRegister,
  words: readonly Word[],
  constants: TracePart['constants'],
  clocks: readonly Values[],
): TracePart[] {
  const isInLoop = (word: Word): boolean => word.id <= (done?.id ?? 0);
  // Before its turn and after it, while other loops run, the loop stands still.
  const turn = clocks
    .slice(clocks.findLastIndex((values) => values[state.id] === initial))
    .filter((values, i, all) => i === 0 || values[state.id] !== all[i - 1][state.id]);
  return [
    { constants, steps: [] },
    ...turn.map((values, i) => ({ clock: i + 1, constants: [], steps: stepsOf(words.filter(isInLoop), values) })),
    {
      constants: [],
      steps: stepsOf(
        words.filter((word) => !isInLoop(word)),
        clocks[clocks.length - 1],
      ),
    },
  ];
}

function faultsFound({ moduli }: System, steps: readonly TraceStep[]): string {
  const valueOf = (name: string): bigint => steps.findLast((step) => step.name === name)?.value ?? 0n;
  if (valueOf('uncorrectable') === 1n) return 'No legal value is near enough: the word cannot be corrected.';
  const faulty = moduli.flatMap((modulus, channel) =>
    (valueOf('fault_mask') >> BigInt(channel)) & 1n ? [`Channel ${channel} (modulo ${modulus}) was at fault.`] : [],
  );
  return faulty.join(' ') || 'No channel had to be changed.';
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
