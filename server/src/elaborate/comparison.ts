import type { Signal } from '../design/signal';
import type { Word } from '../graph/word';
import { intersection, type Interval } from '../math/interval';
import { takenAsLegal, type Context } from './context';

export function buildLess(context: Context, signal: Signal): Word {
  const { graph } = context;
  const [a, b] = signal.operands;
  const [left, right] = [intervalOf(context, a), intervalOf(context, b)];
  if (left.high < right.low) return graph.constant(1n);
  if (left.low >= right.high) return graph.constant(0n);
  if (a.domain === 'binary') {
    return graph.inBlock(context.block(signal, 'less'), () => graph.less('less', context.word(a), context.word(b)));
  }
  if (context.system.signed && isConstant(b, 0n)) return isNegative(context, signal, a);
  if (context.system.signed && isConstant(a, -1n)) return isNone(context, signal, isNegative(context, signal, b), []);
  if (isConstant(a, 0n) && !context.opaque) {
    const negative = right.low < 0n ? isNegative(context, signal, b) : graph.constant(0n);
    return isNone(context, signal, negative, [a, b]);
  }
  // One comparison serves both orders of its operands.
  const isSwapped = context.hasBuilt(`less ${b.id} ${a.id}`);
  return isSwapped ? isNone(context, signal, compare(context, signal, b, a), [a, b]) : compare(context, signal, a, b);
}

export function buildEqual(context: Context, signal: Signal): Word {
  const [a, b] = signal.operands;
  if (!intersection(intervalOf(context, a), intervalOf(context, b))) return context.graph.constant(0n);
  return context.sharing(() => context.graph.inBlock(context.block(signal, 'equal'), () => isEqual(context, a, b)));
}

/** Two values that fit the system are equal when their residues are. */
function isEqual(context: Context, a: Signal, b: Signal): Word {
  const { graph } = context;
  if (a.domain === 'binary') return graph.equal('equal', context.word(a), context.word(b));
  const channels = context.workingChannels.map((i) => graph.equal(`equal${i}`, context.word(a, i), context.word(b, i)));
  return graph.all('equal', channels);
}

/** True where `less` is false and the pair, if there is one, differs. */
function isNone(context: Context, signal: Signal, less: Word, pair: readonly [] | readonly [Signal, Signal]): Word {
  const { graph } = context;
  const build = (): Word => {
    const causes = pair.length === 0 ? [less] : [less, isEqual(context, ...pair)];
    return graph.not('greater', graph.any('', causes));
  };
  return context.sharing(() => graph.inBlock(context.block(signal, 'greater'), build));
}

function isNegative(context: Context, signal: Signal, value: Signal): Word {
  const { base } = context.system;
  const interval = context.rangeOf(value);
  const name = signal.operands[0] === value ? context.nameOf(signal) : `${context.nameOf(value)}_negative`;
  const build = (): Word[] =>
    context.methods.build({
      kind: 'sign',
      block: { ...context.block(signal, 'sign'), name },
      operands: context.residues(value),
      build: (graph, method, words) => [
        method.build(graph, base, { residues: takenAsLegal(graph, words, base.moduli), interval }),
      ],
    });
  const [negative] = context.once(`negative ${value.id}`, () => context.sharing(build));
  context.nameWire(negative, name);
  return negative;
}

function compare(context: Context, signal: Signal, a: Signal, b: Signal): Word {
  const { system } = context;
  const { moduli } = system.base;
  const build = (): Word[] =>
    context.methods.build({
      kind: 'compare',
      block: context.block(signal, 'compare'),
      operands: [...context.residues(a), ...context.residues(b)],
      build: (graph, method, words, methods) => {
        const [left, right] = [a, b].map((value, i) => ({
          residues: takenAsLegal(graph, words.slice(i * moduli.length, (i + 1) * moduli.length), moduli),
          interval: context.rangeOf(value),
        }));
        return [method.build(graph, system, left, right, methods)];
      },
    });
  return context.once(`less ${a.id} ${b.id}`, () => context.sharing(build))[0];
}

/** Unlike `rangeOf`, it keeps a constant that lies outside the system. */
function intervalOf(context: Context, signal: Signal): Interval {
  const { capacity } = context.system;
  const hides = context.opaque && signal.domain === 'residue' && intersection(signal.interval, capacity);
  return hides ? capacity : signal.interval;
}

function isConstant({ operation }: Signal, value: bigint): boolean {
  return operation.kind === 'constant' && operation.value === value;
}
