import type { Decoding, Signal } from '../design/signal';
import type { WordGraph } from '../graph/graph';
import type { Word } from '../graph/word';
import { overflows } from '../methods/correct/overflows';
import { codeForDetection } from '../methods/correct/plan';
import { projection } from '../methods/correct/projection';
import type { CorrectMethod } from '../methods/method';
import { takenAsLegal, type Context } from './context';

const RESULTS: readonly Decoding[] = ['correct', 'faulty', 'fault_mask', 'uncorrectable'];

/** One decoder gives every result that is asked of the same word and erasures. */
export function buildDecode(context: Context, signal: Signal, result: Decoding): Word {
  return context.once(decoderOf(signal), () => buildDecoder(context, signal))[RESULTS.indexOf(result)];
}

export function buildOverflows(context: Context, signal: Signal): Word {
  const { graph, system, allChannels } = context;
  const word = context.residues(signal.operands[0], allChannels);
  return graph.inBlock(context.block(signal, 'overflows'), () =>
    overflows(graph, system, takenAsLegal(graph, word, system.moduli)),
  );
}

function buildDecoder(context: Context, signal: Signal): Word[] {
  const { system, allChannels } = context;
  const [word, ...erased] = signal.operands;
  const code = isOnlyChecked(context, signal) ? codeForDetection(system, erased.at(0)?.interval) : system;
  const block = { ...context.block(signal, 'decode'), name: `${context.nameOf(word)}_decode`, interval: system.legal };
  const operands = [...context.residues(word, allChannels), ...erased.map((mask) => context.word(mask))];
  const build = (graph: WordGraph, method: CorrectMethod, words: readonly Word[]): Word[] => {
    const decoded = method.build(graph, code, words.slice(0, allChannels.length), words[allChannels.length]);
    return RESULTS.map((name) => decoded[name]);
  };
  if (!tracesProjections(context)) return context.methods.build({ kind: 'correct', block, operands, build });
  return context.graph.inBlock({ ...block, method: projection.name }, () => build(context.graph, projection, operands));
}

/** Where no method is named, a trace takes the one that shows each projection as a plain number. */
function tracesProjections({ opaque, system, design }: Context): boolean {
  return opaque && (design.methods.correct ?? 'auto') === 'auto' && !projection.whyNot?.({ system, design });
}

function decoderOf({ operands }: Signal): string {
  return `decode ${operands.map(({ id }) => id).join()}`;
}

/** True if the design asks this decoder for nothing but `faulty`. */
function isOnlyChecked({ design }: Context, signal: Signal): boolean {
  return design.signals.every(
    (other) =>
      other.operation.kind !== 'decode' ||
      other.operation.result === 'faulty' ||
      decoderOf(other) !== decoderOf(signal),
  );
}
