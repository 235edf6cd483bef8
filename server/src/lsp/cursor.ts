import type { IToken } from 'chevrotain';
import { layOut } from '../syntax/layout';
import { isComment, lex } from '../syntax/lexer';
import * as T from '../syntax/tokens';
import type { Statement } from '../syntax/tree';
import { bodyOf } from '../syntax/walk';
import type { OpenFile } from './open-file';

export interface OpenBracket {
  /** The name before a call's parenthesis. */
  readonly callee?: string;
  commas: number;
}

/** What has been typed before a cursor. It is read from tokens, since the tree has no node for text yet to come. */
export interface Cursor {
  /** The tokens of the current statement or test row, without the word being typed. */
  readonly before: readonly IToken[];
  /** The part of that word before the cursor; undefined inside a number or a title. */
  readonly word?: string;
  readonly startsLine: boolean;
  /** The blocks around the cursor, outermost first. */
  readonly blocks: readonly Statement[];
  /** Outermost first. */
  readonly brackets: readonly OpenBracket[];
}

/** The last statement that starts before the offset, at each level. */
function latestStatements(statements: readonly Statement[], offset: number): Statement[] {
  const latest = statements.findLast(({ span }) => span.start < offset);
  return latest ? [latest, ...latestStatements(bodyOf(latest), offset)] : [];
}

function isInBlock({ kind, span }: Statement, offset: number, text: string): boolean {
  if (kind !== 'system' && kind !== 'design' && kind !== 'test') return false;
  return offset < span.end || (offset === span.end && text[offset - 1] !== '}');
}

function openBrackets(tokens: readonly IToken[]): OpenBracket[] {
  const open: OpenBracket[] = [];
  tokens.forEach((token, i) => {
    const isCall = i > 1 && T.is(token, T.OpenParen) && T.is(tokens[i - 1], T.Word);
    if (T.isOpener(token)) open.push({ callee: isCall ? tokens[i - 1].image : undefined, commas: 0 });
    else if (T.isCloser(token)) open.pop();
    else if (T.is(token, T.Comma) && open.length > 0) open[open.length - 1].commas++;
  });
  return open;
}

/** Undefined inside a comment. */
export function cursorAt(file: OpenFile, offset: number): Cursor | undefined {
  const latest = latestStatements(file.statements, offset);
  const blocks = latest.filter((statement) => isInBlock(statement, offset, file.text));
  const start = latest.at(-1)?.span.start ?? 0;
  // One more letter makes the word being typed a token, even when none of it has been typed.
  const lexed = lex(`${file.text.slice(start, offset)}_`).tokens;
  const typed = lexed[lexed.length - 1];
  if (isComment(typed)) return undefined;
  const tokens = layOut(lexed).tokens.slice(0, -1);
  const boundary = tokens.findLastIndex((token) =>
    [T.End, T.OpenBlock, T.CloseBlock].some((type) => T.is(token, type)),
  );
  const before = tokens.slice(boundary + 1);
  const isInHeader = boundary < 0 && blocks.at(-1) === latest.at(-1);
  return {
    before,
    word: T.is(typed, T.Word) ? typed.image.slice(0, -1) : undefined,
    startsLine: T.is(
      lexed.findLast((token) => token !== typed && !isComment(token)),
      T.LineEnd,
    ),
    blocks: isInHeader ? blocks.slice(0, -1) : blocks,
    brackets: openBrackets(before),
  };
}
