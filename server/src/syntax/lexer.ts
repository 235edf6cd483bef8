import { Lexer, type IToken } from 'chevrotain';
import type { Diagnostic } from '../source/diagnostic';
import { readInteger } from './integers';
import { codePointName, latinize } from './look-alikes';
import { insertAt, problem, replaceWith } from './problems';
import { readStrays } from './stray-characters';
import * as T from './tokens';

/** Every token but spaces. The payload of an integer is its value, and that of a title its text. */
export interface Lexed {
  readonly tokens: readonly IToken[];
  readonly diagnostics: readonly Diagnostic[];
}

const lexer = new Lexer(T.LEXED_TOKENS, { positionTracking: 'onlyOffset', ensureOptimizations: true });

function finishWord(token: IToken): Diagnostic | undefined {
  const latin = latinize(token.image);
  const keyword = T.KEYWORDS.get(latin);
  if (keyword) T.retype(token, keyword);
  if (!keyword || latin === token.image) return undefined;
  const foreign = [...token.image].find((letter, i) => letter !== latin[i]) ?? '';
  const message = `\`${token.image}\` looks like \`${latin}\`, but its \`${foreign}\` (${codePointName(foreign)}) is not Latin`;
  const span = T.spanOf(token);
  return problem('unexpected-character', span, message, 'retype it on a Latin layout', replaceWith(span, latin));
}

function finishInteger(token: IToken): Diagnostic | undefined {
  const value = readInteger(token.image, T.spanOf(token));
  if (typeof value === 'bigint') {
    token.payload = value;
    return undefined;
  }
  T.retype(token, T.Invalid);
  return value;
}

function finishTitle(token: IToken): Diagnostic | undefined {
  const { image } = token;
  if (!image.startsWith('"')) {
    const span = T.spanOf(token);
    token.payload = image.slice(1, -1);
    const fix = replaceWith(span, `"${token.payload.replace(/["\\]/g, '\\$&')}"`, 'Use straight quotes');
    return problem('unexpected-character', span, 'this title is in typographic quotes', 'use `"` at both ends', fix);
  }
  const isClosed = image.length > 1 && image.endsWith('"');
  token.payload = (isClosed ? image.slice(1, -1) : image.slice(1).trimEnd()).replace(/\\(["\\])/g, '$1');
  if (isClosed) return undefined;
  const fix = insertAt(token.startOffset + image.trimEnd().length, '"');
  return problem('syntax', T.spanOf(token), 'this title has no closing quote', 'end it with `"` on the same line', fix);
}

function checkComment({ image, startOffset: start }: IToken): Diagnostic | undefined {
  if (image.startsWith('#')) {
    const span = { start, end: start + 1 };
    return problem('unexpected-character', span, '`#` does not start a comment', 'write `//`', replaceWith(span, '//'));
  }
  if (image.startsWith('//') || (image.length >= 4 && image.endsWith('*/'))) return undefined;
  return problem('syntax', { start, end: start + 2 }, 'this comment is never closed', 'end it with `*/`');
}

const FINISHERS = new Map([
  [T.Word, finishWord],
  [T.Integer, finishInteger],
  [T.Title, finishTitle],
  [T.LineComment, checkComment],
  [T.BlockComment, checkComment],
]);

/** A look-alike is reported and then read as what it looks like, so that it causes no second error. */
export function lex(text: string): Lexed {
  const { tokens, errors } = lexer.tokenize(text);
  const diagnostics: Diagnostic[] = [];
  for (const token of tokens) {
    const diagnostic = FINISHERS.get(token.tokenType)?.(token);
    if (diagnostic) diagnostics.push(diagnostic);
  }
  for (const { offset, length } of errors) {
    for (const { diagnostic, token } of readStrays(text.slice(offset, offset + length), offset)) {
      diagnostics.push(diagnostic);
      if (token) tokens.push(token);
    }
  }
  if (errors.length > 0) tokens.sort((a, b) => a.startOffset - b.startOffset);
  return { tokens, diagnostics };
}

export function isComment(token: IToken): boolean {
  return token.tokenType === T.LineComment || token.tokenType === T.BlockComment;
}
