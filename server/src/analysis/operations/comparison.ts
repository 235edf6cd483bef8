import { BOOL, encloses, size } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Comparison } from '../../syntax/tree';
import type { Context } from '../context';
import { definedValue, expectScalar } from '../expect';
import { constant, dynamic, intervalOf, isInResidues, truth, type Operand, type Scalar } from '../values';
import { readResidues, readTogether, toBinary } from './conversion';
import * as rules from './interval-rules';

/** Comparisons and logic. Every result is a binary bool. */

export function compare(cx: Context, operator: Comparison, left: Operand, right: Operand, span: Span): Scalar {
  if (operator === '==') return equal(cx, left, right, span);
  if (operator === '!=') return not(cx, { value: equal(cx, left, right, span), span }, span);
  const [a, b] = [expectScalar(left), expectScalar(right)];
  const value = operator === '<' || operator === '>=' ? less(cx, a, b, span) : less(cx, b, a, span);
  return operator === '<' || operator === '>' ? value : not(cx, { value, span }, span);
}

export function less(cx: Context, a: Operand<Scalar>, b: Operand<Scalar>, span: Span): Scalar {
  return relate(cx, 'less', a, b, span);
}

/** Any value but 0 is true. */
export function condition(cx: Context, operand: Operand<Scalar>): Scalar {
  const { value, span } = operand;
  if (value.kind === 'constant') return truth(definedValue(value, span) !== 0n);
  if (value.domain === 'binary' && encloses(BOOL, value.interval)) return { ...value, isBool: true };
  return compare(cx, '!=', operand, { value: constant(0n), span }, span);
}

export function not(cx: Context, operand: Operand<Scalar>, span: Span): Scalar {
  const value = condition(cx, operand);
  if (value.kind === 'constant') return truth(value.value === 0n);
  const { operation, operands } = value.signal;
  const interval = rules.not(value.interval);
  if (operation.kind === 'not') return dynamic(operands[0], true, interval);
  return dynamic(cx.signals.add({ kind: 'not' }, [value.signal], 'binary', interval, span), true);
}

export function logic(
  cx: Context,
  kind: 'and' | 'or',
  left: Operand<Scalar>,
  right: Operand<Scalar>,
  span: Span,
): Scalar {
  const [a, b] = [condition(cx, left), condition(cx, right)];
  const interval = (kind === 'and' ? rules.least : rules.greatest)(intervalOf(a), intervalOf(b));
  if (a.kind === 'constant' && b.kind === 'constant') return truth(interval.low === 1n);
  const operands = [a, b].map((value) => toBinary(cx, { value, span }));
  return dynamic(cx.signals.add({ kind }, operands, 'binary', interval, span), true);
}

/** Whether the operands may be left out of the design, where the intervals alone give the result. */
export function canFoldAway(cx: Context, ...operands: readonly Operand<Scalar>[]): boolean {
  return (
    !cx.unfolds &&
    operands.every(({ value }) => value.kind === 'constant' || !cx.signals.restsOnAssumption(value.signal))
  );
}

/** Lists are equal when all their elements are. */
function equal(cx: Context, a: Operand, b: Operand, span: Span): Scalar {
  if (a.value.kind !== 'list' || b.value.kind !== 'list')
    return relate(cx, 'equal', expectScalar(a), expectScalar(b), span);
  const others = b.value.elements;
  if (a.value.elements.length !== others.length) return truth(false);
  cx.budget.spend(others.length, span);
  const pairs = a.value.elements.map((value, i) => equal(cx, { ...a, value }, { ...b, value: others[i] }, span));
  const both = (all: Scalar, value: Scalar): Scalar => logic(cx, 'and', { value: all, span }, { value, span }, span);
  return pairs.length === 0 ? truth(true) : pairs.reduce(both);
}

function relate(cx: Context, kind: 'less' | 'equal', a: Operand<Scalar>, b: Operand<Scalar>, span: Span): Scalar {
  for (const { value, span } of [a, b]) if (value.kind === 'constant') definedValue(value, span);
  const interval = rules[kind](intervalOf(a.value), intervalOf(b.value));
  if (a.value.kind === 'constant' && b.value.kind === 'constant') return truth(interval.low === 1n);
  if (size(interval) > 1n || !canFoldAway(cx, a, b)) {
    return dynamic(cx.signals.add({ kind }, readTogether(cx, a, b), 'binary', BOOL, span), true, interval);
  }
  for (const operand of [a, b]) if (isInResidues(operand.value)) readResidues(cx, operand);
  return dynamic(cx.signals.constant(interval.low, 'binary', span), true);
}
