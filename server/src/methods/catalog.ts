import type { MethodKind } from '../design/design';
import { COMPARE_METHODS } from './compare';
import { CORRECT_METHODS } from './correct';
import { FORWARD_METHODS } from './forward';
import { INVERSE_METHODS } from './inverse';
import type { MethodContext, MethodOfKind } from './method';
import { MULTIPLY_METHODS } from './multiply';
import { REMAINDER_METHODS } from './remainder';
import { REVERSE_METHODS } from './reverse';
import { SIGN_METHODS } from './sign';

/** Every method of each kind. The all-round ones come first, and win where nothing else decides. */
export const METHODS: { readonly [Kind in MethodKind]: readonly MethodOfKind[Kind][] } = {
  forward: FORWARD_METHODS,
  multiply: MULTIPLY_METHODS,
  reverse: REVERSE_METHODS,
  compare: COMPARE_METHODS,
  sign: SIGN_METHODS,
  remainder: REMAINDER_METHODS,
  inverse: INVERSE_METHODS,
  correct: CORRECT_METHODS,
};

export function findMethod<Kind extends MethodKind>(kind: Kind, name: string): MethodOfKind[Kind] | undefined {
  return METHODS[kind].find((method) => method.name === name);
}

export function applicableMethods<Kind extends MethodKind>(kind: Kind, context: MethodContext): MethodOfKind[Kind][] {
  return METHODS[kind].filter((method) => method.whyNot?.(context) === undefined);
}
