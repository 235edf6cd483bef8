import type { Span } from '../source/span';
import type { Expression, Name, Statement } from '../syntax/tree';
import { inline } from './calls';
import type { Block, Context } from './context';
import { evaluateOperand } from './evaluate';
import { definedValue, expectConstants, expectInteger } from './expect';
import { reject } from './reporter';
import type { Analysis } from './result';
import { mapScalars, type Value } from './values';
import { showValue } from './wording';

/** What the file, systems and designs have in common: `const`, `fn`, `eval` and `assert`. */

export type Evaluation = Analysis['evals'][number];

/** Gives a declared name its meaning, which is worked out when it is first needed. */
export function declareValue(cx: Context, block: Block, name: Name, compute: () => Value): void {
  const binding = cx.names.bindingOf(name);
  if (!binding) return;
  const lazy = cx.lazy(name.text, block, () => {
    const value = compute();
    cx.nameFacts.record(binding, value, false);
    if (binding.kind === 'const') return value;
    return mapScalars(value, (scalar, suffix) => {
      if (scalar.kind === 'signal') block.signals.name(scalar.signal, name.text + suffix);
      return scalar;
    });
  });
  cx.declarations.values.set(binding, lazy);
}

export function valueOf(cx: Context, name: Name): Value | undefined {
  const binding = cx.names.bindingOf(name);
  return binding && cx.declarations.values.get(binding)?.get(name.span);
}

export function declareConstants(cx: Context, block: Block, body: readonly Statement[]): void {
  for (const statement of body) {
    if (statement.kind !== 'const') continue;
    declareValue(cx, block, statement.name, () => {
      const operand = evaluateOperand(cx, statement.value);
      expectConstants(operand, `\`${statement.name.text}\``);
      return operand.value;
    });
  }
}

/** Checks a statement that may stand in any block, and passes over the rest. */
export function checkCommonStatement(cx: Context, statement: Statement, evals: Evaluation[]): void {
  cx.attempt(() => {
    if (statement.kind === 'const') valueOf(cx, statement.name);
    else if (statement.kind === 'eval') evals.push(evaluation(cx, statement.value, statement.span));
    else if (statement.kind === 'assert') checkAssertion(cx, statement.value);
    // For the facts of a function that is never called.
    else if (statement.kind === 'fn' && !cx.names.bindingOf(statement.name)?.isUsed) {
      cx.with({ isIdle: true }, () => inline(cx, statement, []));
    }
  });
}

function evaluation(cx: Context, node: Expression, span: Span): Evaluation {
  const operand = evaluateOperand(cx, node);
  const constants = expectConstants(operand, 'what `eval` shows');
  for (const constant of constants) definedValue(constant, node.span);
  const { systems } = cx.declarations;
  const lazy = cx.place.block.system ?? (systems.size === 1 ? [...systems.values()][0] : undefined);
  return { span, fact: operand.value, system: lazy?.get(span) ?? constants[0]?.system };
}

function checkAssertion(cx: Context, node: Expression): void {
  if (expectInteger(evaluateOperand(cx, node), 'an assertion') !== 0n) return;
  const culprit = falsePart(cx, node);
  reject(
    'assertion-failed',
    node.span,
    `this assertion is false${culprit ? `: it comes to ${culprit}` : ''}`,
    'correct the values that it rests on, or the assertion',
  );
}

/** The comparison that fails, with the values of its sides. */
function falsePart(cx: Context, node: Expression): string | undefined {
  if (node.kind === 'parentheses') return falsePart(cx, node.inner);
  if (node.kind !== 'binary' || node.operator === '||') return undefined;
  const left = evaluateOperand(cx, node.left);
  if (node.operator === '&&') return falsePart(cx, expectInteger(left, 'an assertion') === 0n ? node.left : node.right);
  return `${showValue(left.value)} ${node.operator} ${showValue(evaluateOperand(cx, node.right).value)}`;
}
