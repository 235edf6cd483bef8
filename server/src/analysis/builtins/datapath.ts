import { encloses, intersection, point, union } from '../../math/interval';
import { LIMITS } from '../../source/limits';
import type { Context } from '../context';
import { expectAtMost, expectList, spreadScalars } from '../expect';
import { add } from '../operations/arithmetic';
import { toBinary, toResidues } from '../operations/conversion';
import { reject, required } from '../reporter';
import { constant, dynamic, intervalOf, mapScalars, type Value } from '../values';
import { showInterval, showValue } from '../wording';
import type { Builtin, Call } from './builtin';

export const DATAPATH = {
  len: { apply: (_, { args }) => constant(BigInt(expectList(args[0]).length)) },
  sum: { apply: (cx, { args, span }) => add(cx, spreadScalars(args), span) },
  binary: { argumentsIn: 'binary', apply: binary },
  delay: { apply: delay },
  assume: { takesType: true, apply: assume },
} satisfies Record<string, Builtin>;

function binary(cx: Context, { args: [{ value: argument, span }] }: Call): Value {
  return mapScalars(argument, (value) =>
    value.kind === 'constant' ? value : dynamic(toBinary(cx, { value, span }), value.isBool, value.interval),
  );
}

function delay(cx: Context, { args: [source, length], span }: Call): Value {
  const { block, inBinary, isIdle } = cx.place;
  if (block.kind !== 'design') {
    reject('needs-design', span, '`delay` needs the samples of a design', 'use it in a `let` or an `out` of a design');
  }
  const samples = expectAtMost(length, 'a delay', LIMITS.delay);
  block.hasState ||= samples > 0 && !isIdle;
  return mapScalars(source.value, (value) => {
    const operand = { value, span: source.span };
    const staysBinary = inBinary || (samples === 0 && value.kind === 'signal' && value.domain === 'binary');
    const present = staysBinary ? toBinary(cx, operand) : toResidues(cx, operand);
    return dynamic(cx.signals.delay(present, samples, span), value.isBool, union(intervalOf(value), point(0n)));
  });
}

function assume(cx: Context, { args: [source], type, span }: Call): Value {
  const { interval: assumed, isBool } = required(type);
  return mapScalars(source.value, (value) => {
    const interval = intersection(intervalOf(value), assumed);
    if (!interval) {
      const actual = value.kind === 'constant' ? `is ${showValue(value)}` : `lies in ${showValue(value)}`;
      const message = `this value ${actual}, so it is never in ${showInterval(assumed)}`;
      return reject('impossible-assumption', span, message, 'assume a type that the value can have');
    }
    if (value.kind === 'constant') return value;
    const signal = encloses(assumed, value.signal.interval)
      ? value.signal
      : cx.signals.add({ kind: 'assume' }, [value.signal], value.domain, interval, span);
    return dynamic(signal, isBool || value.isBool, interval);
  });
}
