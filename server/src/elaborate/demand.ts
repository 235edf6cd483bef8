import type { Signal } from '../design/signal';
import { BINARY, type Context } from './context';
import { hasBinaryForm, isByConstant } from './division';
import { isArithmetic } from './polynomial';

type Read = readonly [signal: Signal, parts: readonly number[]];

/** By signal, the parts that the outputs depend on, in ascending order. Nothing else is built. */
export function findDemand(context: Context): number[][] {
  const { design } = context;
  const demanded = design.signals.map(() => new Set<number>());
  const pending: [Signal, number][] = [];
  const demand = ([signal, parts]: Read): void => {
    for (const part of signal.domain === 'binary' ? [BINARY] : parts) {
      if (demanded[signal.id].has(part)) continue;
      demanded[signal.id].add(part);
      pending.push([signal, part]);
    }
  };
  for (const { signal } of design.outputs) demand([signal, context.allChannels]);
  for (const [signal, part] of pending) readsOf(context, signal, part).forEach(demand);
  return demanded.map((parts) => [...parts].sort((a, b) => a - b));
}

/** The signals that nothing reads but one term of one sum, so that any congruent word can stand for their residues. */
export function findLoneAddends({ design, polynomials }: Context, demand: readonly (readonly number[])[]): Set<Signal> {
  const addends = new Set<Signal>();
  const others = new Set([...design.outputs.map(({ signal }) => signal), ...design.registers.map(({ next }) => next)]);
  for (const signal of design.signals.filter(({ id }) => demand[id].length > 0)) {
    const isSum = isArithmetic(signal);
    for (const factors of isSum ? polynomials.of(signal).map((monomial) => monomial.factors) : [signal.operands]) {
      if (isSum && factors.length === 1 && !addends.has(factors[0])) addends.add(factors[0]);
      else factors.forEach((read) => others.add(read));
    }
  }
  return new Set([...addends].filter((signal) => !others.has(signal)));
}

/** What one part of a signal is built from. */
function readsOf(context: Context, signal: Signal, part: number): Read[] {
  const { operation, operands } = signal;
  const { allChannels, workingChannels, system } = context;
  const each = (signals: readonly Signal[], parts: readonly number[]): Read[] => signals.map((read) => [read, parts]);
  if (isArithmetic(signal)) {
    const counts = (coefficient: bigint): boolean => part === BINARY || coefficient % system.moduli[part] !== 0n;
    const monomials = context.polynomials.of(signal).filter(({ coefficient }) => counts(coefficient));
    return monomials.flatMap(({ factors }) => each(factors, [part]));
  }
  switch (operation.kind) {
    case 'state':
      return [[context.design.registers[operation.register].next, [part]]];
    case 'reverse':
      return each(operands, hasBinaryForm(context, operands[0]) ? [BINARY] : workingChannels);
    case 'quotient':
    case 'remainder':
      return each(operands, isByConstant(signal) && part !== BINARY ? allChannels : workingChannels);
    case 'channel_remainder':
      return each(operands, operation.channels.includes(part) ? [part] : operation.channels);
    case 'from_residues':
      return each(part < operands.length ? [operands[part]] : operands, []);
    case 'residue':
      return each(operands, [operation.channel]);
    case 'less':
    case 'equal':
    case 'digit':
    case 'characteristic':
      return each(operands, workingChannels);
    case 'decode':
    case 'overflows':
      return each(operands, allChannels);
    default:
      return each(operands, [part]);
  }
}
