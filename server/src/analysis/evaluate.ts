import { LIMITS } from '../source/limits';
import type { Span } from '../source/span';
import type {
  BinaryExpression,
  Comprehension,
  ConditionalExpression,
  Expression,
  Name,
  RangeExpression,
} from '../syntax/tree';
import { checkLength, checkList } from './budget';
import { evaluateCall } from './calls';
import type { Context } from './context';
import { expectConstants, expectInteger, expectList, expectScalar } from './expect';
import type { Binding } from './names/binding';
import { condition } from './operations/comparison';
import { unfoldConstant } from './operations/conversion';
import { applyBinary, applyUnary } from './operations/operators';
import { elementAt, selectValue, widenByOther } from './operations/selection';
import { reject, required } from './reporter';
import { constant, list, mapScalars, truth, type Operand, type Value } from './values';

/** Undefined where the expression has an error, which has then been reported once. */
export function evaluate(cx: Context, node: Expression): Value | undefined {
  if (cx.budget.isSpent) return undefined;
  cx.depth++;
  try {
    if (cx.depth > LIMITS.depth) rejectDepth(node.span);
    cx.budget.spend(1, node.span);
    const value = compute(cx, node);
    if (value) account(cx, node, value);
    return value;
  } catch (thrown) {
    return cx.recover(thrown);
  } finally {
    cx.depth--;
  }
}

/** Gives up on the caller's work where the expression has an error. */
export function evaluateOperand(cx: Context, node: Expression): Operand {
  const value = required(evaluate(cx, node));
  if (value.kind === 'list') cx.budget.spend(value.size, node.span);
  return { value, span: node.span };
}

/** Evaluates all, so that an error in one hides nothing in the next. Undefined if any has an error. */
export function evaluateAll(cx: Context, nodes: readonly Expression[]): Operand[] | undefined {
  const operands: Operand[] = [];
  for (const node of nodes) {
    const value = evaluate(cx, node);
    if (value) operands.push({ value, span: node.span });
  }
  return operands.length === nodes.length ? operands : undefined;
}

/** Runs `work` with parameters or loop variables bound. */
export function withLocals<T>(
  cx: Context,
  names: readonly Name[],
  values: readonly (Value | undefined)[],
  work: () => T,
): T {
  const bindings = names.map((name) => required(cx.names.bindingOf(name)));
  const outer = bindings.map((binding) => cx.locals.get(binding));
  bindings.forEach((binding, i) => bindLocal(cx, binding, values[i]));
  try {
    return work();
  } finally {
    bindings.forEach((binding, i) => cx.locals.set(binding, outer[i]));
  }
}

function bindLocal(cx: Context, binding: Binding, value: Value | undefined): void {
  cx.locals.set(binding, value);
  const merged = value && cx.nameFacts.record(binding, value, cx.place.isIdle ?? false);
  if (merged && value.kind === 'list') cx.budget.spend(value.size, binding.span);
}

function rejectDepth(span: Span): never {
  const message = `expressions, calls and names used before their declaration are nested more than ${LIMITS.depth} deep`;
  return reject(
    'limit-exceeded',
    span,
    message,
    'name the inner parts with `let` or `const`, each before its first use',
  );
}

function account(cx: Context, node: Expression, value: Value): void {
  if (value.kind === 'constant') cx.budget.weigh(value.value, node.span);
  else if (value.kind === 'signal') cx.budget.weigh((value.interval.high - value.interval.low) >> 1n, node.span);
  else checkList(value, node.span);
  const merged = cx.facts.record(node, value, cx.place.isIdle ?? false);
  if (merged && value.kind === 'list') cx.budget.spend(value.size >> 1, node.span);
}

function compute(cx: Context, node: Expression): Value | undefined {
  switch (node.kind) {
    case 'error':
      return undefined;
    case 'integer':
      return constant(node.value);
    case 'boolean':
      return truth(node.value);
    case 'name':
      return lookUp(cx, node.name);
    case 'parentheses':
      return evaluate(cx, node.inner);
    case 'unary': {
      const value = evaluate(cx, node.operand);
      return value && applyUnary(cx, node.operator, { value, span: node.operand.span }, node.span);
    }
    case 'binary':
      return evaluateBinary(cx, node);
    case 'range':
      return evaluateRange(cx, node);
    case 'conditional':
      return evaluateConditional(cx, node);
    case 'list': {
      const elements = evaluateAll(cx, node.elements);
      return elements && list(elements.map(({ value }) => value));
    }
    case 'comprehension': {
      const elements: Value[] = [];
      return runLoops(cx, node, 0, elements) ? list(elements) : undefined;
    }
    case 'index': {
      const operands = evaluateAll(cx, [node.list, node.index]);
      return operands && elementAt(cx, operands[0], expectScalar(operands[1]), node.span);
    }
    case 'call':
      return evaluateCall(cx, node);
  }
}

function lookUp(cx: Context, name: Name): Value | undefined {
  const binding = cx.names.bindingOf(name);
  if (!binding) return undefined;
  if (!binding.statement) {
    if (cx.locals.has(binding)) return cx.locals.get(binding);
    const message = `\`${name.text}\` has no single value: it is a ${binding.kind === 'loop' ? 'loop variable' : 'parameter'}`;
    return reject('not-constant', name.span, message, 'write a number in its place');
  }
  const value = cx.declarations.values.get(binding)?.get(name.span);
  if (!value || !cx.place.block.isLoneExpression) return value;
  cx.budget.spend(value.kind === 'list' ? value.size >> 1 : 0, name.span);
  expectConstants({ value, span: name.span }, `\`${name.text}\``);
  if (!cx.unfolds) return value;
  return mapScalars(value, (scalar) =>
    scalar.kind === 'constant' && scalar.word ? unfoldConstant(cx, scalar, name.span) : scalar,
  );
}

function evaluateBinary(cx: Context, node: BinaryExpression): Value | undefined {
  const a = evaluate(cx, node.left);
  const deciding = node.operator === '&&' ? false : node.operator === '||' ? true : undefined;
  // `i < len(h) && h[i] > 0` must not fail on its right side.
  const isDecided = a?.kind === 'constant' && !a.faulty && (a.value !== 0n) === deciding;
  const b = isDecided ? (evaluateIdle(cx, node.right) ?? a) : evaluate(cx, node.right);
  return a && b && applyBinary(cx, node, { value: a, span: node.left.span }, { value: b, span: node.right.span });
}

function evaluateIdle(cx: Context, node: Expression): Value | undefined {
  return cx.with({ isIdle: true }, () => evaluate(cx, node));
}

function evaluateRange(cx: Context, node: RangeExpression): Value | undefined {
  const ends = evaluateAll(cx, [node.low, node.high]);
  if (!ends) return undefined;
  const [low, high] = ends.map((end) => expectInteger(end, 'the end of a range'));
  checkLength(high - low + 1n, node.span);
  const length = high < low ? 0 : Number(high - low + 1n);
  cx.budget.spend(length, node.span);
  return list(
    Array.from({ length }, (_, i) => {
      cx.budget.weigh(low, node.span);
      return constant(low + BigInt(i));
    }),
  );
}

function evaluateConditional(cx: Context, node: ConditionalExpression): Value | undefined {
  const { span } = node.condition;
  const written = evaluate(cx, node.condition);
  const value = written && cx.attempt(() => condition(cx, expectScalar({ value: written, span })));
  if (!value) return void [node.whenTrue, node.whenFalse].forEach((branch) => evaluateIdle(cx, branch));
  if (value.kind === 'signal') {
    const branches = evaluateAll(cx, [node.whenTrue, node.whenFalse]);
    return branches && selectValue(cx, { value, span }, branches.toReversed(), node.span);
  }
  const [taken, other] = value.value === 0n ? [node.whenFalse, node.whenTrue] : [node.whenTrue, node.whenFalse];
  const [chosen, ruledOut] = [evaluate(cx, taken), evaluateIdle(cx, other)];
  return chosen && widenByOther(cx, chosen, ruledOut, node.span);
}

/** Runs the loops from `level` inward. It stops, and returns false, at the first round with an error. */
function runLoops(cx: Context, node: Comprehension, level: number, elements: Value[]): boolean {
  if (level === node.loops.length) {
    const element = evaluate(cx, node.element);
    checkLength(element ? elements.push(element) : 0, node.span);
    return element !== undefined;
  }
  const { variable, over } = node.loops[level];
  if (level > LIMITS.listDepth) rejectDepth(over.span);
  const rounds = cx.attempt(() => expectList(evaluateOperand(cx, over)));
  const round = (value?: Value, found = elements): boolean => {
    cx.budget.spend(1, over.span);
    cx.depth++;
    try {
      return withLocals(cx, [variable], [value], () => runLoops(cx, node, level + 1, found));
    } finally {
      cx.depth--;
    }
  };
  // The editor still wants what can be known of a body that never runs.
  if (!rounds?.length) cx.with({ isIdle: true }, () => round(undefined, []));
  return rounds?.every((value) => round(value)) ?? false;
}
