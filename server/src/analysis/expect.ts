import type { Span } from '../source/span';
import { reject } from './reporter';
import { scalarsOf, type Constant, type Operand, type Scalar, type Value } from './values';
import { showInterval, showNumber, showShape, showWord } from './wording';

/** Each of these returns the operand as what it has to be, or rejects it. `role` names it: "an exponent". */

export function expectScalar(operand: Operand): Operand<Scalar> {
  const { value, span } = operand;
  if (value.kind !== 'list') return operand as Operand<Scalar>;
  const help = 'take one element with `[i]`, or work on each with `[... for v in list]`';
  return reject('wrong-kind', span, `this is ${showShape(value)}, where a single value is needed`, help);
}

export function expectList({ value, span }: Operand): readonly Value[] {
  if (value.kind === 'list') return value.elements;
  return reject(
    'wrong-kind',
    span,
    'this is a single value, where a list is needed',
    'write a list as `[1, 2]` or `0..3`',
  );
}

export function expectConstant(operand: Operand, role: string): Constant {
  const { value, span } = expectScalar(operand);
  if (value.kind === 'constant') return value;
  const message = `${role} must be a constant, but this is a signal in ${showInterval(value.interval)}`;
  return reject('not-constant', span, message, 'use only numbers and `const`s here; a value of signals takes `let`');
}

export function expectConstants({ value, span }: Operand, role: string): Constant[] {
  return scalarsOf(value).map((scalar) => expectConstant({ value: scalar, span }, role));
}

export function expectInteger(operand: Operand, role: string): bigint {
  return definedValue(expectConstant(operand, role), operand.span);
}

export function expectNatural(operand: Operand, role: string): bigint {
  const value = expectInteger(operand, role);
  if (value >= 0n) return value;
  return reject(
    'invalid-argument',
    operand.span,
    `${role} cannot be negative, and this is ${showNumber(value)}`,
    'use 0 or more',
  );
}

export function expectAtMost(operand: Operand, role: string, limit: number): number {
  const value = expectNatural(operand, role);
  if (value <= limit) return Number(value);
  const message = `${role} is ${showNumber(value)}, and the limit is ${limit}`;
  return reject('limit-exceeded', operand.span, message, `use ${limit} or less`);
}

export function definedValue({ value, faulty, system, word }: Constant, span: Span): bigint {
  if (!faulty || !system || !word) return value;
  const message = `${showWord(system, word)} is no legal word, so it has no value`;
  return reject('undefined-value', span, message, 'read it through `correct(...)`, or test it with `faulty(...)`');
}

/** The elements of a lone list, or else the operands themselves: `sum(list)` and `sum(a, b)` mean the same. */
export function spreadScalars(operands: readonly Operand[]): Operand<Scalar>[] {
  const [first] = operands;
  if (operands.length !== 1 || first.value.kind !== 'list') return operands.map(expectScalar);
  return first.value.elements.map((value) => expectScalar({ value, span: first.span }));
}
