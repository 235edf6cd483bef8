import { bitLength, gcd } from '../../math/integers';
import { LIMITS } from '../../source/limits';
import type { Span } from '../../source/span';
import type { Expression, ModuliStatement } from '../../syntax/tree';
import { spendOnEuclid } from '../builtins/number-theory';
import type { Context } from '../context';
import { replaceAll } from '../edits';
import { evaluateOperand } from '../evaluate';
import { definedValue, expectConstants } from '../expect';
import { error, reject, Rejection, required } from '../reporter';
import { showNumber } from '../wording';
import { isCoprime, nearestCoprimes } from './coprime';

export interface Modulus {
  readonly value: bigint;
  readonly span: Span;
  /** The span holds this modulus and no other. */
  readonly standsAlone: boolean;
  readonly trusted: boolean;
}

export function evaluateModuli(cx: Context, { values, trusted }: ModuliStatement): Modulus[] {
  const operands = values.map((node) => cx.attempt(() => evaluateOperand(cx, node)));
  return operands.map(required).flatMap((operand, i) => {
    const constants = expectConstants(operand, 'a modulus');
    const written = operand.value.kind === 'list' ? elementsOf(cx, values[i]) : [values[i]];
    const standsAlone =
      written.length === constants.length && (operand.value.kind !== 'list' || operand.value.depth === 1);
    return constants.map((constant, position) => {
      const span = standsAlone ? written[position].span : operand.span;
      return { value: definedValue(constant, span), span, standsAlone, trusted };
    });
  });
}

/** The elements of a list as they are written, here or in the `const` that names it. */
function elementsOf(cx: Context, node: Expression): readonly Expression[] {
  const statement = node.kind === 'name' ? cx.names.bindingOf(node.name)?.statement : undefined;
  const source = statement?.kind === 'const' ? statement.value : node;
  return source.kind === 'list' ? source.elements : [];
}

export function checkSize(moduli: readonly bigint[], span: Span): void {
  if (moduli.length > LIMITS.channels) {
    reject(
      'limit-exceeded',
      span,
      `this makes ${moduli.length} channels, and the limit is ${LIMITS.channels}`,
      'use fewer, larger moduli',
    );
  }
  const bits = moduli.reduce((total, modulus) => total + bitLength(modulus), 0);
  if (bits <= LIMITS.systemBits) return;
  reject(
    'limit-exceeded',
    span,
    `the moduli have ${bits} bits in all, and the limit is ${LIMITS.systemBits}`,
    'use fewer or smaller moduli',
  );
}

/** Reports each modulus that is below 2, or shares a factor with a sound one before it. */
export function checkModuli(cx: Context, moduli: readonly Modulus[]): void {
  const sound: Modulus[] = [];
  let total = 1n;
  for (const modulus of moduli) {
    const { value, span } = modulus;
    spendOnEuclid(cx, value, span);
    cx.budget.spend(sound.length, span);
    if (value < 2n) {
      cx.report(
        error(
          'invalid-modulus',
          span,
          `a modulus must be at least 2, and this is ${showNumber(value)}`,
          'remove it, or use a larger one',
        ),
      );
    } else if (isCoprime(value, total)) {
      sound.push(modulus);
      total *= value;
    } else reportCommonFactor(cx, modulus, required(sound.find((other) => !isCoprime(value, other.value))), moduli);
  }
  if (sound.length < moduli.length) throw new Rejection();
}

function reportCommonFactor(cx: Context, modulus: Modulus, earlier: Modulus, all: readonly Modulus[]): void {
  const others = all.filter((other) => other !== modulus && other.value > 1n).map(({ value }) => value);
  for (let i = 0; i < 8; i++) spendOnEuclid(cx, modulus.value, modulus.span);
  const choices = nearestCoprimes(modulus.value, others);
  const [a, b, factor] = [earlier.value, modulus.value, gcd(earlier.value, modulus.value)].map(showNumber);
  const message = `the moduli ${a} and ${b} are not coprime: they share the factor ${factor}`;
  const help = `replace ${b} with ${choices.map(showNumber).join(' or ')}, the nearest coprime to all the others`;
  const fixes = modulus.standsAlone
    ? choices.map((choice) => replaceAll(`Change to ${showNumber(choice)}`, [modulus.span], `${choice}`))
    : [];
  const related =
    earlier.span === modulus.span ? [] : [{ span: earlier.span, message: `${a} is also a multiple of ${factor}` }];
  cx.report(error('not-coprime', modulus.span, message, help, { fixes, related }));
}
