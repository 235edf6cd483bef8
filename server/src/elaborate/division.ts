import type { Signal } from '../design/signal';
import type { System } from '../design/system';
import { term, type Word } from '../graph/word';
import { createBase } from '../math/base';
import { below } from '../math/interval';
import { quotientByConstant, remainderByConstant } from '../methods/division/by-constant';
import { divideBySignal } from '../methods/division/by-signal';
import { extendChannels } from '../methods/division/extension';
import { restoringDivision } from '../methods/division/restoring';
import { fullyReduced } from './arithmetic';
import { BINARY, narrowed, takenAsLegal, type Context } from './context';
import { buildForward, buildReverse } from './conversion';

export function isByConstant({ operands }: Signal): boolean {
  return operands[1].operation.kind === 'constant';
}

/** True for residues whose integer is had more cheaply than by converting them. */
export function hasBinaryForm(context: Context, signal: Signal): boolean {
  const { operation } = signal;
  // Scaling and then converting is two passes over the channels. It is kept where the user asks to see it.
  const showsScaling = context.opaque || context.methods.requested('remainder') !== undefined;
  if (operation.kind === 'quotient') return !isByConstant(signal) || !showsScaling;
  if (operation.kind !== 'channel_remainder') return operation.kind === 'remainder';
  return context.methods.canBuild('reverse', subsystem(context.system, operation.channels));
}

/** Defines these parts of a quotient or a remainder. */
export function buildDivision(context: Context, signal: Signal, parts: readonly number[]): void {
  const channels = parts.filter((part) => part !== BINARY);
  if (!isByConstant(signal)) {
    const [quotient, remainder] = divideSignals(context, signal);
    context.define(signal, BINARY, signal.operation.kind === 'quotient' ? quotient : remainder);
    return buildForward(context, signal, channels, context.word(signal));
  }
  const divisor = signal.operands[1].interval.low;
  if (signal.domain === 'binary')
    return context.define(signal, BINARY, divideBinary(context, signal, context.word(signal.operands[0]), divisor));
  const inBinary = signal.operation.kind === 'quotient' ? binaryQuotient : binaryRemainder;
  if (parts.includes(BINARY)) context.define(signal, BINARY, inBinary(context, signal, divisor));
  if (channels.length > 0) divideResidues(context, signal, channels, divisor);
}

/** Defines these parts of a remainder by the product of the `kept` channels' moduli. */
export function buildChannelRemainder(
  context: Context,
  signal: Signal,
  parts: readonly number[],
  kept: readonly number[],
): void {
  const { system } = context;
  const others = parts.filter((part) => !kept.includes(part));
  for (const channel of others.length > 0 ? kept : parts) {
    context.define(signal, channel, fullyReduced(context, signal, channel, context.word(signal.operands[0], channel)));
  }
  if (parts.includes(BINARY)) context.define(signal, BINARY, convertChannels(context, signal, kept));
  const extended = others.filter((part) => part !== BINARY);
  if (extended.length === 0) return;
  const words = context.methods.build({
    kind: 'remainder',
    block: context.block(signal, 'extend'),
    operands: context.residues(signal, kept),
    build: (graph, _, residues, methods) => {
      const byChannel = context.allChannels.map((channel) => residues[kept.indexOf(channel)] ?? graph.constant(0n));
      const all = extendChannels(graph, methods, system, [...kept], byChannel);
      return extended.map((channel) => all[channel]);
    },
  });
  extended.forEach((channel, i) => context.define(signal, channel, words[i]));
}

function convertChannels(context: Context, signal: Signal, channels: readonly number[]): Word {
  const operands = context.residues(signal, channels);
  if (channels.length === 1) return operands[0];
  const system = subsystem(context.system, channels);
  return context.methods.build({
    kind: 'reverse',
    block: context.block(signal, 'reverse'),
    system,
    operands,
    build: (graph, method, residues) => [method.build(graph, system.base, residues, system.capacity)],
  })[0];
}

function subsystem({ name, span, moduli }: System, channels: readonly number[]): System {
  const base = createBase(channels.map((channel) => moduli[channel]));
  const capacity = below(base.range);
  return { name, span, base, moduli: base.moduli, signed: false, capacity, legal: capacity };
}

function divideBinary(context: Context, signal: Signal, dividend: Word, divisor: bigint): Word {
  const { graph } = context;
  const { kind } = signal.operation;
  if (divisor === 1n) return kind === 'quotient' ? dividend : graph.constant(0n);
  return graph.inBlock(context.block(signal, kind), () =>
    kind === 'quotient'
      ? narrowed(graph, graph.quotient(kind, dividend, divisor), signal.interval)
      : graph.sumMod(kind, [term(1n, dividend)], divisor),
  );
}

function binaryQuotient(context: Context, signal: Signal, divisor: bigint): Word {
  const [dividend] = signal.operands;
  const name = `${context.nameOf(dividend)}_binary`;
  const block = { name, role: 'reverse', span: signal.span, interval: dividend.interval };
  const value = buildReverse(context, dividend, context.rangeOf(dividend), block);
  context.nameWire(value, name);
  return divideBinary(context, signal, value, divisor);
}

function binaryRemainder(context: Context, signal: Signal, divisor: bigint): Word {
  const { base } = context.system;
  const [dividend] = signal.operands;
  if (divisor === 1n) return context.graph.constant(0n);
  return context.methods.build({
    kind: 'remainder',
    block: context.block(signal, 'remainder'),
    operands: context.residues(dividend),
    build: (graph, method, words) => {
      const value = { residues: takenAsLegal(graph, words, base.moduli), interval: context.rangeOf(dividend) };
      return method.build(graph, base, value, [divisor]);
    },
  })[0];
}

/** The quotient and the remainder by one divisor share their steps. */
function divideResidues(context: Context, signal: Signal, channels: readonly number[], divisor: bigint): void {
  const { system } = context;
  const { kind } = signal.operation;
  const [dividend] = signal.operands;
  const divide = kind === 'quotient' ? quotientByConstant : remainderByConstant;
  const words = context.sharing(() =>
    context.methods.build({
      kind: 'remainder',
      block: context.block(signal, kind),
      operands: context.residues(dividend, context.allChannels),
      build: (graph, _, operands, methods) => {
        const value = { residues: takenAsLegal(graph, operands, system.moduli), interval: context.rangeOf(dividend) };
        const all = divide(graph, methods, system, value, divisor);
        return channels.map((channel) => all[channel]);
      },
    }),
  );
  channels.forEach((channel, i) => context.define(signal, channel, words[i]));
}

/** The quotient and the remainder, both in binary. */
function divideSignals(context: Context, signal: Signal): readonly Word[] {
  const { graph, system } = context;
  const [dividend, divisor] = signal.operands;
  const divide = (): { quotient: Word; remainder: Word } => {
    if (signal.domain === 'binary') return restoringDivision(graph, context.word(dividend), context.word(divisor));
    const [top, bottom] = signal.operands.map((operand) => ({
      residues: takenAsLegal(graph, context.residues(operand), system.moduli),
      interval: context.rangeOf(operand),
    }));
    const positive = { ...bottom.interval, low: bottom.interval.low > 0n ? bottom.interval.low : 1n };
    return context.methods.withMethods((methods) =>
      divideBySignal(graph, methods, system, top, { ...bottom, interval: positive }),
    );
  };
  return context.once(`divide ${dividend.id} ${divisor.id}`, () => {
    const { quotient, remainder } = graph.inBlock(context.block(signal, 'divide'), divide);
    return [quotient, remainder];
  });
}
