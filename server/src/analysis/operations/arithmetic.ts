import type { Operation } from '../../design/signal';
import { abs, bitLength, max, powMod, product, sum } from '../../math/integers';
import * as intervals from '../../math/interval';
import { channelwise } from '../../model/words';
import type { Span } from '../../source/span';
import { checkBits } from '../budget';
import type { Context } from '../context';
import { constant, dynamic, intervalOf, type Constant, type Operand, type Scalar } from '../values';
import { checkSameSystem, toDomain } from './conversion';
import * as rules from './interval-rules';
import { integerOrWord, wordConstant } from './words';

/** `+ - *` and powers: in residues, or inside `binary(...)` in binary. Constants fold. */

type Operands = readonly Operand<Scalar>[];

export function add(cx: Context, terms: Operands, span: Span): Scalar {
  if (terms.length === 1) return { ...terms[0].value, isBool: false };
  const interval = (): intervals.Interval => terms.map(({ value }) => intervalOf(value)).reduce(intervals.add);
  return fold(terms, sum) ?? emit(cx, { kind: 'add' }, terms, interval(), span);
}

export function negate(cx: Context, a: Operand<Scalar>, span: Span): Scalar {
  return (
    fold([a], ([value]) => -value) ?? emit(cx, { kind: 'negate' }, [a], intervals.negate(intervalOf(a.value)), span)
  );
}

export function subtract(cx: Context, a: Operand<Scalar>, b: Operand<Scalar>, span: Span): Scalar {
  return add(cx, [a, { value: negate(cx, b, b.span), span: b.span }], span);
}

export function multiply(cx: Context, a: Operand<Scalar>, b: Operand<Scalar>, span: Span): Scalar {
  const interval = (): intervals.Interval => intervals.multiply(intervalOf(a.value), intervalOf(b.value));
  return fold([a, b], product) ?? emit(cx, { kind: 'multiply' }, [a, b], interval(), span);
}

export function power(cx: Context, base: Operand<Scalar>, exponent: bigint, span: Span): Scalar {
  const interval = intervalOf(base.value);
  const largest = max(abs(interval.low), abs(interval.high));
  // Powers of -1, 0 and 1 repeat, however large the exponent.
  if (largest <= 1n && exponent > 3n) exponent = 2n + (exponent % 2n);
  checkBits(BigInt(Math.max(0, bitLength(largest) - 1)) * exponent, span);
  const folded = fold([base], ([value], modulus) => (modulus ? powMod(value, exponent, modulus) : value ** exponent));
  if (folded) return folded;
  if (exponent === 0n) return dynamic(cx.signals.constant(1n, 'binary', span));
  if (exponent === 1n) return { ...base.value, isBool: false };
  return emit(cx, { kind: 'power', exponent }, [base], rules.power(interval, exponent), span);
}

export function powerOfTwo(exponent: bigint, span: Span): Operand<Scalar> {
  checkBits(exponent, span);
  return { value: constant(1n << exponent), span };
}

/** Undefined unless every operand is a constant. A faulty word is worked on channel by channel. */
function fold(operands: Operands, compute: (values: bigint[], modulus?: bigint) => bigint): Constant | undefined {
  const constants: Constant[] = [];
  for (const { value } of operands) {
    if (value.kind !== 'constant') return undefined;
    constants.push(value);
  }
  const faultySystem = constants.find(({ faulty }) => faulty)?.system;
  if (faultySystem) {
    constants.forEach((value, i) => checkSameSystem(value, faultySystem, operands[i].span));
    return wordConstant(faultySystem, channelwise(faultySystem, constants.map(integerOrWord), compute));
  }
  const result = constant(compute(constants.map(({ value }) => value)));
  const system = constants.find((value) => value.system)?.system;
  return system ? { ...result, system } : result;
}

function emit(cx: Context, operation: Operation, operands: Operands, interval: intervals.Interval, span: Span): Scalar {
  const domain = cx.place.inBinary ? 'binary' : 'residue';
  const signals = operands.map((operand) => toDomain(cx, operand, domain));
  return dynamic(cx.signals.add(operation, signals, domain, interval, span));
}
