import type { Design, OutputPort } from '../design/design';
import type { System } from '../design/system';
import { encloses } from '../math/interval';
import type { Expression } from '../syntax/tree';
import { unfoldIfTracing } from './builtins/builtin';
import type { Context } from './context';
import { evaluate, evaluateOperand } from './evaluate';
import { fitsSystem, toBinary } from './operations/conversion';
import { applyBinary } from './operations/operators';
import type { Overrides } from './result';
import { isPlain } from './systems/overflow';
import { dynamic, mapScalars, scalarsOf, type Operand, type Scalar, type Value } from './values';

/** Operators that have a method to show. A divisor or a shift stays a constant. */
const TRACES_BOTH_SIDES = ['*', '<', '<=', '>', '>=', '==', '!='];
const TRACES_LEFT_SIDE = ['/', '%', '>>'];

/**
 * A constant expression as a design without inputs. Undefined where hardware could not compute it, as when a value
 * that is read does not fit. `folded` is its value, and `cx` a fresh context over the system.
 */
export function unfold(
  cx: Context,
  node: Expression,
  folded: Value,
  system: System,
  settings: Overrides,
): Design | undefined {
  cx.unfolds = true;
  const value = cx.attempt(() => unfoldOutermost(cx, node)) ?? folded;
  const outputs: OutputPort[] = [];
  const { span } = node;
  const isComplete = cx.attempt(() =>
    mapScalars(value, (scalar, suffix) => {
      const signal = toBinary(
        cx,
        wrapped(cx, system, scalar.isBool ? { value: scalar, span } : unfoldIfTracing(cx, { value: scalar, span })),
      );
      outputs.push({
        name: `result${suffix}`,
        domain: 'binary',
        interval: signal.interval,
        isBool: scalar.isBool,
        span,
        signal,
      });
      return scalar;
    }),
  );
  if (!isComplete || outputs.length === 0 || cx.place.block.reads.length > 0) return undefined;
  const { methods = {}, goal = 'speed', target = 'asic' } = settings;
  const signals = cx.signals.finish(
    [],
    outputs.map(({ signal }) => signal),
  );
  return {
    name: 'expression',
    span,
    system,
    inputs: [],
    outputs,
    ...signals,
    pipeline: 0,
    // A method that takes many clocks needs a stream.
    stream: methods.correct === 'serial',
    methods,
    goal,
    target,
    tests: [],
  };
}

/** Between plain numbers nothing is in residues, so the last operator is traced as if its operands were. */
function unfoldOutermost(cx: Context, node: Expression): Value | undefined {
  if (node.kind === 'parentheses') return unfoldOutermost(cx, node.inner);
  const value = evaluate(cx, node);
  if (!value || node.kind !== 'binary' || scalarsOf(value).some(({ kind }) => kind === 'signal')) return value;
  const [left, right] = [evaluateOperand(cx, node.left), evaluateOperand(cx, node.right)];
  const lift = ({ value, span }: Operand): Operand | undefined =>
    value.kind === 'constant' && fitsSystem(cx, { low: value.value, high: value.value }, span)
      ? unfoldIfTracing(cx, { value, span })
      : undefined;
  const both = TRACES_BOTH_SIDES.includes(node.operator);
  if (!both && !TRACES_LEFT_SIDE.includes(node.operator)) return value;
  const isZero = right.value.kind === 'constant' && right.value.value === 0n;
  const [a, b] = [lift(left), both && !isZero ? lift(right) : right];
  return a && b ? applyBinary(cx, node, a, b) : value;
}

/** A result that does not fit is traced as the hardware would give it. */
function wrapped(cx: Context, system: System, operand: Operand<Scalar>): Operand<Scalar> {
  const { value, span } = operand;
  if (
    value.kind === 'constant' ||
    value.domain === 'binary' ||
    encloses(system.legal, value.signal.interval) ||
    !isPlain(system)
  )
    return operand;
  return { value: dynamic(cx.signals.add({ kind: 'wrap' }, [value.signal], 'residue', system.capacity, span)), span };
}
