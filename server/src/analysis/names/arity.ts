import type { Diagnostic } from '../../source/diagnostic';
import type { CallExpression } from '../../syntax/tree';
import { error } from '../reporter';
import { count } from '../wording';

/** Parameters are spelt as in the table of built-ins: `name?` may be left out, and `...name` repeats. */
export function checkArity(call: CallExpression, parameters: readonly string[]): Diagnostic | undefined {
  const least = parameters.filter((parameter) => !parameter.endsWith('?')).length;
  const most = parameters.some((parameter) => parameter.startsWith('...')) ? Infinity : parameters.length;
  const given = call.args.length;
  if (least <= given && given <= most) return undefined;
  const range = most === Infinity ? `at least ${count(least, 'argument')}` : `${least} or ${most} arguments`;
  const message = `\`${call.callee.text}\` takes ${least === most ? count(least, 'argument') : range}, but is given ${given}`;
  return error('argument-count', call.span, message, `call it as \`${call.callee.text}(${parameters.join(', ')})\``);
}
