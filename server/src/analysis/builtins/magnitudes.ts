import * as intervals from '../../math/interval';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { definedValue, expectScalar, spreadScalars } from '../expect';
import { negate } from '../operations/arithmetic';
import { canFoldAway, condition, less } from '../operations/comparison';
import { toBinary } from '../operations/conversion';
import * as rules from '../operations/interval-rules';
import { select } from '../operations/selection';
import { reject } from '../reporter';
import {
  constant,
  dynamic,
  intervalOf,
  isInResidues,
  mapScalars,
  type Operand,
  type Scalar,
  type Value,
} from '../values';
import { showValue } from '../wording';
import { unfoldIfTracing, type Builtin, type Call } from './builtin';

/** Each is a comparison and a selection, with a tighter interval than the union of the options. */
export const MAGNITUDES = {
  min: { apply: (cx, call) => extreme(cx, 'min', call) },
  max: { apply: (cx, call) => extreme(cx, 'max', call) },
  abs: { apply: (cx, { args, span }) => eachScalar(args[0], (a) => abs(cx, unfoldIfTracing(cx, a), span)) },
  sign: { apply: (cx, { args, span }) => eachScalar(args[0], (a) => sign(cx, unfoldIfTracing(cx, a), span)) },
  clamp: { apply: clamp },
} satisfies Record<string, Builtin>;

function eachScalar({ value, span }: Operand, apply: (operand: Operand<Scalar>) => Scalar): Value {
  return mapScalars(value, (scalar) => apply({ value: scalar, span }));
}

/** A balanced tree, so that the depth grows with the logarithm of the length. */
function extreme(cx: Context, which: 'min' | 'max', { args, span }: Call): Scalar {
  const reduce = (operands: readonly Operand<Scalar>[]): Operand<Scalar> => {
    if (operands.length === 1) return operands[0];
    const half = operands.length >> 1;
    return { value: pick(cx, which, reduce(operands.slice(0, half)), reduce(operands.slice(half)), span), span };
  };
  const operands = spreadScalars(args);
  if (operands.length > 0) return reduce(operands).value;
  return reject('invalid-argument', span, `an empty list has no \`${which}\``, 'give it at least one value');
}

/** `compared` takes the place of `a` in the comparison, where that gives the same answer sooner. */
function pick(
  cx: Context,
  which: 'min' | 'max',
  a: Operand<Scalar>,
  b: Operand<Scalar>,
  span: Span,
  compared = a,
): Scalar {
  for (const { value, span } of [a, b]) if (value.kind === 'constant') definedValue(value, span);
  const [ofA, ofB] = [intervalOf(a.value), intervalOf(b.value)];
  const interval = (which === 'min' ? rules.least : rules.greatest)(ofA, ofB);
  if (a.value.kind === 'constant' && b.value.kind === 'constant') return constant(interval.low);
  if (canFoldAway(cx, a, b) && (ofA.high <= ofB.low || ofB.high <= ofA.low)) {
    const winner = ofA.high <= ofB.low === (which === 'min') ? a : b;
    return dynamic(winner.value.kind === 'signal' ? winner.value.signal : toBinary(cx, winner), false, interval);
  }
  const takesB = which === 'max' ? less(cx, compared, b, span) : less(cx, b, compared, span);
  return select(cx, { value: takesB, span }, [a, b], span, interval);
}

function clamp(cx: Context, { args, span }: Call): Value {
  const [low, high] = [expectScalar(args[1]), expectScalar(args[2])];
  if (intervalOf(low.value).low > intervalOf(high.value).high) {
    const message = `the lower limit, ${showValue(low.value)}, is above the upper limit, ${showValue(high.value)}`;
    reject('invalid-argument', span, message, 'call it as `clamp(e, lo, hi)`');
  }
  // With the limits in order, both comparisons can read the operand itself, side by side.
  const areOrdered = intervalOf(low.value).high <= intervalOf(high.value).low;
  return eachScalar(args[0], (a) => {
    const raised = { value: pick(cx, 'max', a, low, span), span };
    return pick(cx, 'min', raised, high, span, areOrdered ? a : raised);
  });
}

function abs(cx: Context, a: Operand<Scalar>, span: Span): Scalar {
  const interval = intervalOf(a.value);
  if (a.value.kind === 'constant') return constant(rules.magnitude(intervals.point(definedValue(a.value, a.span))).low);
  if (interval.low >= 0n && !cx.unfolds) return { ...a.value, isBool: false };
  const negated = cx.with({ inBinary: cx.place.inBinary || !isInResidues(a.value) }, () => negate(cx, a, span));
  if (interval.high <= 0n && !cx.unfolds) return negated;
  return select(cx, isNegative(cx, a, span), [a, { value: negated, span }], span, rules.magnitude(interval));
}

function sign(cx: Context, a: Operand<Scalar>, span: Span): Scalar {
  if (a.value.kind === 'constant') return constant(rules.sign(intervals.point(definedValue(a.value, a.span))).low);
  const isNonZero = condition(cx, a);
  if (a.value.interval.low >= 0n && !cx.unfolds) return { ...isNonZero, isBool: false };
  const options = [isNonZero, constant(-1n)].map((value) => ({ value, span }));
  return select(cx, isNegative(cx, a, span), options, span, rules.sign(a.value.interval));
}

function isNegative(cx: Context, a: Operand<Scalar>, span: Span): Operand<Scalar> {
  return { value: less(cx, a, { value: constant(0n), span }, span), span };
}
