import type { Design, PortValue } from '../../../design/design';
import { pinsOf } from '../../../design/pins';
import { BINARY } from '../../../elaborate/context';
import type { Elaboration } from '../../../elaborate/elaborate';
import type { WordValue } from '../../../graph/evaluate';
import type { WordGraph } from '../../../graph/graph';
import { evaluateLoops } from '../../../graph/loops';
import type { Word } from '../../../graph/word';
import { includes } from '../../../math/interval';
import { pinValues } from '../../../samples/pin-values';
import type { Flow } from './diagram';

type Given = ReadonlyMap<Word, bigint>;

/** The values of the last sample, in the state that the others leave. Only that sample sees the flips. */
export function flowOf(
  design: Design,
  elaboration: Elaboration,
  samples: readonly (readonly PortValue[])[],
  flipped: readonly number[],
): Flow {
  const { graph } = elaboration;
  const given = lastSources(design, graph, samples);
  const sound = settle(graph, given);
  const exits = flipped.map((channel) => exitsOf(design, graph, channel));
  const flips = exits.flat().flatMap((word) => flip(word, sound[word.id]));
  const values = flips.length > 0 ? settle(graph, new Map([...given, ...flips])) : sound;

  const shown = wiresOf(graph);
  const changed = shown.filter(({ id }) => values[id] !== sound[id]);
  const corrections = design.signals
    .filter(({ operation }) => operation.kind === 'decode' && operation.result === 'correct')
    .flatMap(({ id }) => elaboration.words[id].get(BINARY) ?? []);
  const isJudged = flips.length > 0 && corrections.length > 0;
  return {
    values: inDecimal(shown, values),
    sound: inDecimal(changed, sound),
    unread: flipped.filter((_, i) => exits[i].length === 0),
    isCorrected: isJudged ? corrections.every(({ id }) => values[id] === sound[id]) : undefined,
  };
}

function settle(graph: WordGraph, given: Given): WordValue[] {
  return evaluateLoops(graph, given).at(-1) as WordValue[];
}

/** The inputs of the last sample, and the registers as it finds them. */
function lastSources(design: Design, graph: WordGraph, samples: readonly (readonly PortValue[])[]): Given {
  const registers = graph.registers.filter(({ done }) => done === undefined);
  const given = new Map(registers.map(({ state, initial }) => [state, initial]));
  samples.forEach((sample, i) => {
    if (i > 0) {
      const values = settle(graph, given);
      for (const { state, next } of registers) {
        const value = values[next.id];
        if (value === undefined) given.delete(state);
        else given.set(state, value);
      }
    }
    pinValues<never>(design.inputs, sample, design.system).forEach((value, pin) => given.set(graph.inputs[pin], value));
  });
  return given;
}

/** The residues that leave a channel's lane, for logic outside the channels or for a port. */
function exitsOf(design: Design, graph: WordGraph, channel: number): Word[] {
  const pins = design.inputs.flatMap((port) => pinsOf(port, design.system));
  const sources = new Set([
    ...graph.inputs.filter((_, i) => pins[i].channel === channel),
    ...graph.registers.filter((register) => register.channel === channel).map(({ state }) => state),
  ]);
  const readOutside = new Set([
    ...graph.words.filter(({ block }) => block?.channel === undefined).flatMap(({ operands }) => operands),
    ...graph.outputs.map(({ word }) => word),
  ]);
  return [...readOutside].filter((word) => word.block?.channel === channel || sources.has(word));
}

/** Flips the lowest bit that leaves the value inside its interval, outside which the graph has no meaning. */
function flip(word: Word, value: WordValue): [Word, bigint][] {
  if (value === undefined) return [];
  const wrong = [value ^ 1n, value & (value - 1n)].find((v) => v !== value && includes(word.interval, v));
  return wrong === undefined ? [] : [[word, wrong]];
}

/** The words that may be wires of the top module: all but those that stay inside their block. */
function wiresOf({ words, inputs, outputs, registers }: WordGraph): Word[] {
  const crossing = words.flatMap(({ block, operands }) => operands.filter((operand) => operand.block !== block));
  const ends = [
    ...outputs.map(({ word }) => word),
    ...registers.flatMap(({ state, next, done }) => [state, next, done ?? next]),
  ];
  return [...new Set([...inputs, ...crossing, ...ends])];
}

function inDecimal(words: readonly Word[], values: readonly WordValue[]): Flow['values'] {
  return Object.fromEntries(words.map(({ id }) => [id, values[id]?.toString() ?? null]));
}
