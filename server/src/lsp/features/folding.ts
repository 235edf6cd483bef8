import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { isComment, lex } from '../../syntax/lexer';
import { endOf, is, LineEnd } from '../../syntax/tokens';
import { allStatements } from '../../syntax/walk';
import type { OpenFile } from '../open-file';

/** A closing bracket on a line of its own stays in view. */
function statementFolds(file: OpenFile): FoldingRange[] {
  return allStatements(file.statements).map(({ span }) => {
    const text = file.textOf(span).trimEnd();
    const content = /[)\]}]$/.test(text) ? text.slice(0, -1).trimEnd() : text;
    const lineOf = (length: number): number => file.positionAt(span.start + length).line;
    return { startLine: lineOf(0), endLine: Math.max(lineOf(content.length), lineOf(text.length) - 1) };
  });
}

/** Comments that start their lines fold together with their neighbours. */
function commentFolds(file: OpenFile): FoldingRange[] {
  const { tokens } = lex(file.text);
  const folds: FoldingRange[] = [];
  for (const comment of tokens.filter((token, i) => isComment(token) && (i === 0 || is(tokens[i - 1], LineEnd)))) {
    const [startLine, endLine] = [comment.startOffset, endOf(comment)].map((offset) => file.positionAt(offset).line);
    const last = folds.at(-1);
    if (last?.endLine === startLine - 1) last.endLine = endLine;
    else folds.push({ startLine, endLine, kind: FoldingRangeKind.Comment });
  }
  return folds;
}

export function foldingRanges(file: OpenFile): FoldingRange[] {
  const folds = [...statementFolds(file), ...commentFolds(file)];
  return folds.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}
