import type { Decoding, Signal } from '../design/signal';
import type { Word } from '../graph/word';
import { overflows } from '../methods/correct/overflows';
import { detectingOnly } from '../methods/correct/plan';
import { takenAsLegal, type Context } from './context';

const RESULTS: readonly Decoding[] = ['correct', 'faulty', 'fault_mask', 'uncorrectable'];

/** One decoder gives every result that is asked of the same word and erasures. */
export function buildDecode(context: Context, signal: Signal, result: Decoding): Word {
  const { system, allChannels } = context;
  const [word, ...erased] = signal.operands;
  const decode = (): Word[] => {
    const code = isOnlyChecked(context, signal) ? detectingOnly(system) : system;
    return context.methods.build({
      kind: 'correct',
      block: { ...context.block(signal, 'decode'), name: `${context.nameOf(word)}_decode`, interval: system.legal },
      operands: [...context.residues(word, allChannels), ...erased.map((mask) => context.word(mask))],
      build: (graph, method, operands) => {
        const decoded = method.build(graph, code, operands.slice(0, allChannels.length), operands[allChannels.length]);
        return RESULTS.map((name) => decoded[name]);
      },
    });
  };
  return context.once(decoderOf(signal), decode)[RESULTS.indexOf(result)];
}

export function buildOverflows(context: Context, signal: Signal): Word {
  const { graph, system, allChannels } = context;
  const word = context.residues(signal.operands[0], allChannels);
  return graph.inBlock(context.block(signal, 'overflows'), () =>
    overflows(graph, system, takenAsLegal(graph, word, system.moduli)),
  );
}

function decoderOf({ operands }: Signal): string {
  return `decode ${operands.map(({ id }) => id).join()}`;
}

/** True if the design asks this decoder for nothing but `faulty`, which one projection answers. */
function isOnlyChecked({ design }: Context, signal: Signal): boolean {
  return design.signals.every(
    (other) =>
      other.operation.kind !== 'decode' ||
      other.operation.result === 'faulty' ||
      decoderOf(other) !== decoderOf(signal),
  );
}
