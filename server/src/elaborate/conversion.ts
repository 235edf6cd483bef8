import type { Signal } from '../design/signal';
import { constantOf, type Block, type Word } from '../graph/word';
import { mod } from '../math/integers';
import { below, encloses, formatInterval, unsignedBits, width, type Interval } from '../math/interval';
import { extendToRedundant } from '../methods/division/extension';
import { fullyReduced } from './arithmetic';
import { BINARY, takenAsLegal, type Context } from './context';

/** A known residue, or any bits of a raw word. An opaque one is a step of the trace. */
export function constantResidue(context: Context, signal: Signal, channel: number, value: bigint): Word {
  const { graph } = context;
  const constant = graph.constant(value);
  if (!context.opaque) return constant;
  const residues = below(context.system.moduli[channel]);
  const range = value <= residues.high ? residues : unsignedBits(width(residues));
  return graph.inBlock(context.block(signal, 'constant', channel), () => graph.within(`x${channel}`, constant, range));
}

/** This many more bits in a heap cost less than a converter would. */
export const SPARE_ADDEND_BITS = 3;

/** Defines these channels of a signal as the residues of a binary word. A narrow lone addend is left unreduced. */
export function buildForward(
  context: Context,
  signal: Signal,
  channels: readonly number[],
  value: Word,
  isLoneAddend = false,
): void {
  const mayStayUnreduced = isLoneAddend && !context.methods.requested('forward');
  const { moduli, redundancy } = context.system;
  const constant = constantOf(value);
  // In a redundant system even a channel that needs no logic has wires of its own, which fail on their own.
  const converted = channels.filter((channel) => {
    const modulus = moduli[channel];
    const isNarrow = mayStayUnreduced && width(value.interval) <= width(below(modulus)) + SPARE_ADDEND_BITS;
    const servesAsItIs = !redundancy && !context.opaque && (isNarrow || encloses(below(modulus), value.interval));
    if (constant !== undefined) {
      context.define(signal, channel, constantResidue(context, signal, channel, mod(constant, modulus)));
    } else if (servesAsItIs) {
      context.define(signal, channel, value);
    }
    return constant === undefined && !servesAsItIs;
  });
  for (const group of groupsOf(context, converted, value)) {
    const groupModuli = group.map((channel) => moduli[channel]);
    const residues = context.methods.build({
      kind: 'forward',
      block: context.block(signal, 'forward', group.length === 1 ? group[0] : BINARY),
      operands: [value],
      build: (graph, method, [word]) =>
        method.build(graph, groupModuli, word).map((r) => (r === word ? graph.within('', r, r.interval) : r)),
    });
    group.forEach((channel, i) => context.define(signal, channel, residues[i]));
  }
}

/** The channels that one block converts. */
function groupsOf(context: Context, channels: readonly number[], value: Word): number[][] {
  const { moduli, redundancy } = context.system;
  const method = context.methods.requested('forward');
  if (redundancy || !method?.groups || channels.length === 0) return channels.map((channel) => [channel]);
  const groups = method.groups(
    channels.map((channel) => moduli[channel]),
    width(value.interval),
  );
  return groups.map((group) => group.map((i) => channels[i]));
}

/** The integer in `range` that a value in residues stands for. */
export function buildReverse(context: Context, value: Signal, range: Interval, block: Block): Word {
  const { base } = context.system;
  const convert = (): Word[] =>
    context.methods.build({
      kind: 'reverse',
      block,
      operands: context.residues(value),
      build: (graph, method, words) => [method.build(graph, base, takenAsLegal(graph, words, base.moduli), range)],
    });
  return context.once(`reverse ${value.id} ${formatInterval(range)}`, convert)[0];
}

/** `S(...)`: a raw word stays as it is, and working residues are extended to the redundant channels. */
export function buildFromResidues(context: Context, signal: Signal, channels: readonly number[]): void {
  const { system, workingChannels } = context;
  const { operands } = signal;
  const isRaw = operands.length > workingChannels.length;
  const extended = channels.filter((channel) => channel >= operands.length);
  for (const channel of extended.length > 0 ? workingChannels : channels) {
    const given = context.word(operands[channel]);
    const word = isRaw ? given : fullyReduced(context, signal, channel, given);
    const constant = constantOf(word);
    context.define(
      signal,
      channel,
      constant === undefined ? word : constantResidue(context, signal, channel, constant),
    );
  }
  if (extended.length === 0) return;
  const words = context.methods.build({
    kind: 'remainder',
    block: context.block(signal, 'extend'),
    operands: context.residues(signal),
    build: (graph, _, residues, methods) => {
      const all = extendToRedundant(graph, methods, system, { residues, interval: system.capacity });
      return extended.map((channel) => all[channel]);
    },
  });
  extended.forEach((channel, i) => context.define(signal, channel, words[i]));
}
