import type { Span } from '../../source/span';
import type { BinaryExpression, UnaryOperator } from '../../syntax/tree';
import type { Context } from '../context';
import { replaceAll } from '../edits';
import { expectNatural, expectScalar } from '../expect';
import { reject } from '../reporter';
import type { Operand, Scalar } from '../values';
import { add, multiply, negate, power, powerOfTwo, subtract } from './arithmetic';
import { compare, logic, not } from './comparison';
import { quotient, remainder } from './division';

export function applyUnary(cx: Context, operator: UnaryOperator, operand: Operand, span: Span): Scalar {
  const a = expectScalar(operand);
  if (operator === '+') return add(cx, [a], span);
  return operator === '-' ? negate(cx, a, span) : not(cx, a, span);
}

export function applyBinary(cx: Context, node: BinaryExpression, left: Operand, right: Operand): Scalar {
  const { operator, span } = node;
  if (operator === '==' || operator === '!=') return compare(cx, operator, left, right, span);
  const [a, b] = [expectScalar(left), expectScalar(right)];
  switch (operator) {
    case '+':
      return add(cx, [a, b], span);
    case '-':
      return subtract(cx, a, b, span);
    case '*':
      return multiply(cx, a, b, span);
    case '/':
      return quotient(cx, a, b, span);
    case '%':
      return remainder(cx, a, b, span);
    case '^':
    case '**':
      if (operator === '^' && !cx.unfolds) checkCaret(node, a.value, b.value);
      return power(cx, a, expectNatural(b, 'an exponent'), span);
    case '<<':
    case '>>':
      return (operator === '<<' ? multiply : quotient)(cx, a, powerOfTwo(expectNatural(b, 'a shift'), b.span), span);
    case '&&':
    case '||':
      return logic(cx, operator === '&&' ? 'and' : 'or', a, b, span);
    default:
      return compare(cx, operator, a, b, span);
  }
}

function checkCaret({ operatorSpan }: BinaryExpression, a: Scalar, b: Scalar): void {
  if (a.kind === 'constant' && b.kind === 'constant') return;
  const fixes = b.kind === 'constant' ? [replaceAll('Change to `**`', [operatorSpan], '**')] : [];
  const help = 'write `**` for a power; for the xor of two bools, write `(a != b)`';
  reject('caret-on-signal', operatorSpan, '`^` is a power between constants only, and never xor', help, { fixes });
}
