import type { IToken } from 'chevrotain';
import type { Edit } from '../source/diagnostic';
import { layOut } from './layout';
import { isComment, lex } from './lexer';
import { parse } from './parser';
import { Spacing } from './spacing';
import * as T from './tokens';
import type { ParsedFile } from './tree';

const INDENT = '  ';
const LINE_END = /\r\n?|\n/g;

/** Follows the tokens in order, and knows how deep a line that starts with the next one is indented. */
class Indentation {
  /** For each open bracket or block, the depth of the line that it belongs to. */
  private readonly open: { depth: number; isBlock: boolean }[] = [];
  private lineDepth = 0;
  private statementDepth = 0;

  startLine(token: IToken, insideStatement: boolean): string {
    const innermost = this.open.at(-1);
    const inner = innermost ? innermost.depth + 1 : 0;
    if (innermost && T.isCloser(token)) this.lineDepth = innermost.depth;
    else if (!insideStatement || innermost?.isBlock === false) this.lineDepth = inner;
    else this.lineDepth = this.statementDepth + (T.is(token, T.OpenBlock) ? 0 : 1);
    return INDENT.repeat(this.lineDepth);
  }

  pass(token: IToken, startsStatement: boolean): void {
    if (startsStatement) this.statementDepth = this.lineDepth;
    const isBlock = T.is(token, T.OpenBlock);
    if (T.isOpener(token)) this.open.push({ depth: isBlock ? this.statementDepth : this.lineDepth, isBlock });
    else if (T.isCloser(token)) this.open.pop();
  }
}

/** The tokens that start a statement or a row, or close a block, with the comments before them. */
function betweenStatements(tokens: readonly IToken[]): Set<IToken> {
  const code = layOut(tokens).tokens;
  const boundaries = [T.End, T.OpenBlock, T.CloseBlock];
  const between = new Set(code.filter((_, i) => i === 0 || boundaries.some((type) => T.is(code[i - 1], type))));
  let isBetween = true;
  for (const token of tokens.toReversed()) {
    if (token.tokenType === T.LineEnd) continue;
    if (!isComment(token)) isBetween = between.has(token);
    else if (isBetween) between.add(token);
  }
  return between;
}

/** Where a token's text ends, leaving out the spaces that trail a comment. */
function visibleEnd(token: IToken): number {
  return token.startOffset + token.image.trimEnd().length;
}

/**
 * The edits that format a file without syntax errors. They touch only the space between tokens and never join or
 * split a line, so comments and meaning cannot change.
 */
export function formattingEdits(file: ParsedFile): Edit[] {
  const { text } = file;
  const all = lex(text).tokens;
  const between = betweenStatements(all);
  const [spacing, indentation] = [new Spacing(file), new Indentation()];
  const edits: Edit[] = [];
  let previous: IToken | undefined;
  let start = text.startsWith('\ufeff') ? 1 : 0;
  const setGap = (end: number, gap: string): void => {
    if (gap !== text.slice(start, end)) edits.push({ span: { start, end }, text: gap });
  };

  for (const token of all.filter(({ tokenType }) => tokenType !== T.LineEnd)) {
    const gap = text.slice(start, token.startOffset);
    const lineEnds = gap.match(LINE_END);
    if (!previous) setGap(token.startOffset, '');
    else if (lineEnds) {
      const mayBeBlank = !T.isOpener(previous) && !T.isCloser(token);
      const kept = lineEnds.slice(0, mayBeBlank ? 2 : 1).join('');
      setGap(token.startOffset, kept + indentation.startLine(token, !between.has(token)));
    } else if (token.tokenType === T.LineComment) setGap(token.startOffset, gap || ' ');
    else setGap(token.startOffset, spacing.isTight(previous, token) ? '' : ' ');
    indentation.pass(token, between.has(token));
    spacing.pass(token);
    [previous, start] = [token, visibleEnd(token)];
  }
  const lastLineEnd = (text.slice(start).match(LINE_END) ?? text.match(LINE_END))?.[0] ?? '\n';
  setGap(text.length, previous ? lastLineEnd : '');
  return edits;
}

/** The formatted text, or undefined if it has syntax errors. */
export function format(text: string): string | undefined {
  const file = parse(text);
  return file.diagnostics.length > 0 ? undefined : applyEdits(text, formattingEdits(file));
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, at] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(at, edit.span.start) + edit.text;
    at = edit.span.end;
  }
  return result + text.slice(at);
}
