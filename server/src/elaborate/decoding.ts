import type { Decoding, Signal } from '../design/signal';
import type { WordGraph } from '../graph/graph';
import type { Word } from '../graph/word';
import type { Context } from './context';

const RESULTS: readonly Decoding[] = ['correct', 'faulty', 'fault_mask', 'uncorrectable'];

/** One decoder gives every result that is asked of the same word and erasures. */
export function buildDecode(context: Context, signal: Signal, result: Decoding): Word {
  const { system, allChannels } = context;
  const [word, ...erased] = signal.operands;
  const decode = (): Word[] =>
    context.methods.build({
      kind: 'correct',
      block: { ...context.block(signal, 'decode'), name: `${context.nameOf(word)}_decode`, interval: system.legal },
      operands: [...context.residues(word, allChannels), ...erased.map((mask) => context.word(mask))],
      build: (graph, method, operands) => {
        const decoded = method.build(
          graph,
          system,
          asAnyBits(graph, operands, system.moduli),
          operands[allChannels.length],
        );
        return RESULTS.map((name) => decoded[name]);
      },
    });
  return context.once(`decode ${signal.operands.map(({ id }) => id).join()}`, decode)[RESULTS.indexOf(result)];
}

export function buildOverflows(context: Context, signal: Signal): Word {
  throw new RangeError(`no method computes ${context.nameOf(signal)}`);
}

function asAnyBits(graph: WordGraph, word: readonly Word[], moduli: readonly bigint[]): Word[] {
  return moduli.map((modulus, channel) => graph.anyBits('', word[channel], modulus));
}
