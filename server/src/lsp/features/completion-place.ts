import type { IToken } from 'chevrotain';
import * as T from '../../syntax/tokens';
import type { Cursor } from '../cursor';

/** What can be typed at a cursor. */
export type Place =
  | { readonly kind: 'statement' | 'system' | 'register' | 'method kind' }
  | { readonly kind: 'words'; readonly words: readonly string[] }
  | { readonly kind: 'method'; readonly methodKind: string }
  | { readonly kind: 'type'; readonly allowsResidues: boolean }
  | { readonly kind: 'port'; readonly direction: 'in' | 'out' }
  | { readonly kind: 'value'; readonly isConstant: boolean; readonly words?: readonly string[] };

const { is, KEYWORD } = T;
const words = (...words: string[]): Place => ({ kind: 'words', words });
const NOTHING = words();

const CHOICES = new Map([
  ['interface', ['stream']],
  ['optimize', ['speed', 'area']],
  ['target', ['asic', 'fpga']],
]);
const MODULI_WORDS = new Map([
  ['moduli', ['auto']],
  ['redundant', ['auto', 'trusted']],
  ['redundant trusted', ['auto']],
]);

function endsOperand(token: IToken | undefined): boolean {
  return token !== undefined && (T.isCloser(token) || [T.Word, T.Integer, T.Truth].some((type) => is(token, type)));
}

/** `tokens` are those of the expression so far. */
function inExpression(tokens: readonly IToken[], { brackets }: Cursor, isConstant: boolean): Place {
  const bracket = brackets.at(-1);
  if (bracket) {
    if (is(tokens.at(-1), KEYWORD.for)) return NOTHING;
    if (is(tokens.at(-2), KEYWORD.for)) return words('in');
    if (is(tokens.at(-3), KEYWORD.for)) return { kind: 'value', isConstant };
  }
  if (endsOperand(tokens.at(-1))) return bracket?.commas === 0 ? words('for') : NOTHING;
  const isAssumedType = bracket?.callee === 'assume' && is(tokens.at(-1), T.Comma);
  return isAssumedType ? { kind: 'type', allowsResidues: false } : { kind: 'value', isConstant };
}

function inType(tokens: readonly IToken[], cursor: Cursor, isPort: boolean): Place {
  if (tokens.length === 0) return { kind: 'type', allowsResidues: isPort };
  if (tokens.length === 1 && is(tokens[0], KEYWORD.rns)) return { kind: 'type', allowsResidues: false };
  return inExpression(tokens, cursor, true);
}

function inRow(cursor: Cursor): Place {
  const { before, brackets } = cursor;
  const last = before.at(-1);
  const startsAssignment = !last || is(last, T.Arrow) || (is(last, T.Comma) && brackets.length === 0);
  if (!startsAssignment) return inExpression(before, cursor, true);
  return { kind: 'port', direction: before.some((token) => is(token, T.Arrow)) ? 'out' : 'in' };
}

/** A name, then perhaps `: TYPE`, then perhaps `= value`. */
function inDeclaration(keyword: string, cursor: Cursor): Place {
  const { before } = cursor;
  const [colon, equals] = [T.Colon, T.Equals].map((type) => before.findIndex((token) => is(token, type)));
  if (equals >= 0) return inExpression(before.slice(equals + 1), cursor, keyword === 'const' || keyword === 'reg');
  if (colon >= 0) return inType(before.slice(colon + 1), cursor, keyword !== 'reg');
  return keyword === 'next' && before.length === 1 ? { kind: 'register' } : NOTHING;
}

export function placeOf(cursor: Cursor): Place {
  if (cursor.blocks.at(-1)?.kind === 'test') return inRow(cursor);
  if (cursor.before.length === 0) return { kind: 'statement' };
  const [first, ...rest] = cursor.before;
  const keyword = first.tokenType.name;
  const choices = CHOICES.get(keyword);
  if (choices) return rest.length === 0 ? words(...choices) : NOTHING;
  switch (keyword) {
    case 'design':
      if (rest.length === 1) return words('over');
      return rest.length === 2 ? { kind: 'system' } : NOTHING;
    case 'use':
      if (rest.length === 0) return { kind: 'method kind' };
      return rest.length === 2 ? { kind: 'method', methodKind: rest[0].image } : NOTHING;
    case 'range':
      return inType(rest, cursor, false);
    case 'moduli':
    case 'redundant': {
      const words = MODULI_WORDS.get(cursor.before.map(({ image }) => image).join(' '));
      return words ? { kind: 'value', isConstant: true, words } : inExpression(rest, cursor, true);
    }
    case 'eval':
    case 'assert':
    case 'pipeline':
    case 'detects':
    case 'corrects':
      return inExpression(rest, cursor, true);
    default:
      return inDeclaration(keyword, cursor);
  }
}
