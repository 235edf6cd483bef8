import type { Characteristic, Signal } from '../design/signal';
import type { Word } from '../graph/word';
import { characteristicOf } from '../methods/characteristics/characteristic';
import { digitsOf } from '../methods/characteristics/digits';
import { narrowed, takenAsLegal, type Context } from './context';

/** One block gives all the mixed-radix digits of a value. */
export function buildDigit(context: Context, signal: Signal, position: number): Word {
  const { graph } = context;
  const { base } = context.system;
  const [value] = signal.operands;
  const block = { name: `${context.nameOf(value)}_digits`, role: 'digits', span: signal.span };
  const build = (): Word[] => {
    const residues = takenAsLegal(graph, context.residues(value), base.moduli);
    return context.methods.withMethods((methods) => digitsOf(graph, methods, base, residues));
  };
  return context.once(`digits ${value.id}`, () => graph.inBlock(block, build))[position];
}

export function buildCharacteristic(context: Context, signal: Signal, name: Characteristic): Word {
  const { graph } = context;
  const { base } = context.system;
  return graph.inBlock(context.block(signal, name), () => {
    const residues = takenAsLegal(graph, context.residues(signal.operands[0]), base.moduli);
    return narrowed(graph, characteristicOf(graph, name, base, residues), signal.interval);
  });
}
