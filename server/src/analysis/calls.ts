import type { CallExpression, FunctionStatement } from '../syntax/tree';
import { BUILTINS } from './builtins';
import { fromResidues } from './builtins/tuples';
import type { Context } from './context';
import { evaluate, evaluateAll, withLocals } from './evaluate';
import { required } from './reporter';
import { evaluateBounds } from './types';
import type { Value } from './values';

export function evaluateCall(cx: Context, call: CallExpression): Value | undefined {
  const name = cx.names.builtinOf(call.callee);
  if (name) {
    const { argumentsIn, takesType, apply } = BUILTINS[name];
    const nodes = takesType ? call.args.slice(0, -1) : call.args;
    const args = cx.with(argumentsIn ? { inBinary: argumentsIn === 'binary' } : {}, () => evaluateAll(cx, nodes));
    const type = takesType ? evaluateBounds(cx, call.args[nodes.length]) : undefined;
    if (!args) return undefined;
    for (const { value } of args) if (value.kind === 'list' && name !== 'len') cx.budget.spend(value.size, call.span);
    return apply(cx, { name, args, type, span: call.span });
  }
  const binding = cx.names.bindingOf(call.callee);
  const args = cx.with(binding ? {} : { isIdle: true }, () => evaluateAll(cx, call.args));
  if (!binding || !args) return undefined;
  if (binding.statement?.kind !== 'fn') {
    return fromResidues(cx, required(cx.declarations.systems.get(binding)?.get(call.callee.span)), args, call.span);
  }
  const values = args.map(({ value }) => value);
  const statement = binding.statement;
  return cx.with({ call: cx.place.call ?? call.span }, () => inline(cx, statement, values));
}

/** A parameter without a value makes what depends on it unknown, and no error. */
export function inline(
  cx: Context,
  { parameters, body }: FunctionStatement,
  args: readonly Value[],
): Value | undefined {
  return withLocals(cx, parameters, args, () => evaluate(cx, body));
}
