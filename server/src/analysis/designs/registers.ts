import { encloses, formatInterval, union, type Interval } from '../../math/interval';
import type { RegisterStatement, ValueStatement } from '../../syntax/tree';
import { declareValue, valueOf } from '../block';
import type { Block, Context, Lazy } from '../context';
import { surround } from '../edits';
import { evaluateOperand } from '../evaluate';
import { definedValue, expectConstants } from '../expect';
import { toResidues } from '../operations/conversion';
import { reject, Rejection, required } from '../reporter';
import { checkTypeFits, evaluateType, fillShape, type Type } from '../types';
import { dynamic, intervalOf, scalarsOf, type Dynamic, type Operand } from '../values';
import { showInterval, showNumber, worstEnd } from '../wording';
import { checkShape } from './ports';

export function declareRegister(cx: Context, block: Block, { name, type: node }: RegisterStatement): Lazy<Type> {
  const lazyType = cx.lazy(name.text, block, () => {
    const type = evaluateType(cx, node);
    checkTypeFits(cx, type, name.text, node.span);
    return type;
  });
  declareValue(cx, block, name, () => {
    const { interval, isBool, lengths } = required(lazyType.get(name.span));
    block.hasState = true;
    return fillShape(lengths, () => dynamic(cx.signals.state('residue', interval, name.span), isBool));
  });
  return lazyType;
}

/** Proves the type by induction: it holds the first value, and the next one whenever it holds the present one. */
export function connectRegister(
  cx: Context,
  statement: RegisterStatement,
  lazyType: Lazy<Type>,
  next: ValueStatement | undefined,
): void {
  const { name } = statement;
  const states = valueOf(cx, name);
  const [first, following] = [statement.initial, next?.value].map(
    (node) => node && cx.attempt(() => evaluateOperand(cx, node)),
  );
  const type = required(lazyType.get(name.span));
  const initials = initialValues(name.text, required(first), type);
  if (!next) {
    if (cx.reporter.hasErrorIn(required(cx.names.bindingOf(name)).scope)) throw new Rejection();
    const help = `add \`next ${name.text} = ...\`, or make it a \`const\``;
    reject('missing-next', name.span, `the register \`${name.text}\` never changes: it has no \`next\``, help);
  }
  const operand = required(following);
  const { span } = operand;
  checkShape(name.text, operand, type);
  const signals = scalarsOf(operand.value).map((value) => toResidues(cx, { value, span }));
  checkNextFits(name.text, operand, type, signals.map((signal) => signal.interval).reduce(union));
  scalarsOf(required(states)).forEach((state, i) => {
    cx.signals.connect({ state: (state as Dynamic).signal, next: signals[i], initial: initials[i] ?? initials[0] });
  });
}

/** One value stands for every element of an array. */
function initialValues(name: string, operand: Operand, type: Type): bigint[] {
  if (operand.value.kind === 'list') checkShape(name, operand, type);
  return expectConstants(operand, "a register's first value").map((constant) => {
    const value = definedValue(constant, operand.span);
    if (encloses(type.interval, intervalOf(constant))) return value;
    const message = `\`${name}\` starts at ${showNumber(value)}, but its type holds ${showInterval(type.interval)}`;
    return reject('register-overflow', operand.span, message, 'start it inside its type, or widen the type');
  });
}

function checkNextFits(name: string, { span }: Operand, { interval }: Type, actual: Interval): void {
  if (encloses(interval, actual)) return;
  const message = `the next \`${name}\` can reach ${showNumber(worstEnd(actual, interval))}, but its type holds ${showInterval(interval)}`;
  const help = 'bound it with `clamp` or `%`; if your samples keep it in range, say so with `assume(..., TYPE)`';
  const fixes = [
    { title: 'Saturate with `clamp`', edits: surround(span, 'clamp(', `, ${interval.low}, ${interval.high})`) },
    { title: '`assume` that it stays in range', edits: surround(span, 'assume(', `, ${formatInterval(interval)})`) },
  ];
  reject('register-overflow', span, message, help, { label: showInterval(actual), fixes });
}
