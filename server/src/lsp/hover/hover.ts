import type { Hover } from 'vscode-languageserver';
import type { Span } from '../../source/span';
import { isComment, lex } from '../../syntax/lexer';
import { STATEMENT_FORMS } from '../../syntax/statement-forms';
import { endOf } from '../../syntax/tokens';
import type { Statement } from '../../syntax/tree';
import { bodyOf } from '../../syntax/walk';
import { covers, nameAt, statementsAt } from '../lookup';
import type { OpenFile } from '../open-file';
import { definitionSections } from './definition';
import { expressionHover, isModuli, type Hovered } from './expression';
import { keywordSections, WORD_DOCS } from './language';
import { bullets, markdown } from './markdown';
import { methodContextAt, useSections } from './method';
import { redundancyLines, systemSections } from './system';

interface Token {
  readonly span: Span;
  readonly text: string;
  readonly isComment: boolean;
}

function methodHover(file: OpenFile, statement: Statement, offset: number): Hovered | undefined {
  if (statement.kind !== 'use') return undefined;
  const { methodKind, method } = statement;
  const name = [methodKind, method].find(({ span }) => covers(span, offset));
  const chosen = name === method ? method.text : undefined;
  return name && { span: name.span, sections: useSections(methodKind.text, chosen, methodContextAt(file, offset)) };
}

function nameHover(file: OpenFile, offset: number): Hovered | undefined {
  const named = nameAt(file.analysis, offset);
  if (!named || !covers(named.span, offset)) return undefined;
  return { span: named.span, sections: definitionSections(file, named.definition, offset) };
}

/** The statements of a system also show what they have led to. */
function outcome(file: OpenFile, statement: Statement): string[] {
  const system = file.analysis.systemAt(statement.span.start);
  if (!system) return [];
  if (statement.kind === 'moduli') return systemSections(system);
  const isAboutFaults = ['redundant', 'detects', 'corrects'].includes(statement.kind);
  return isAboutFaults && system.redundancy ? [bullets(redundancyLines(system, system.redundancy))] : [];
}

function keywordHover(file: OpenFile, statement: Statement, token: Token): Hovered | undefined {
  const { span, text } = token;
  if (span.start === statement.span.start && statement.kind !== 'error') {
    return { span, sections: [...keywordSections(STATEMENT_FORMS[statement.kind]), ...outcome(file, statement)] };
  }
  const summary = WORD_DOCS.get(text);
  return summary ? { span, sections: [summary, ...(isModuli(statement) ? outcome(file, statement) : [])] } : undefined;
}

/** Reads from the nearest statement or row, so that the cost does not grow with the file. */
function tokenAt(file: OpenFile, statement: Statement, offset: number): Token | undefined {
  const parts = statement.kind === 'test' ? statement.rows : bodyOf(statement);
  const from = (parts.findLast(({ span }) => span.start <= offset) ?? statement).span.start;
  const to = parts.find(({ span }) => span.start > offset)?.span.start ?? statement.span.end;
  const token = lex(file.text.slice(from, to)).tokens.find((token) => endOf(token) > offset - from);
  if (!token || token.startOffset > offset - from) return undefined;
  return {
    span: { start: from + token.startOffset, end: from + endOf(token) },
    text: token.image,
    isComment: isComment(token),
  };
}

function hoverAt(file: OpenFile, offset: number): Hovered | undefined {
  const statement = statementsAt(file.statements, offset).at(-1);
  const token = statement && tokenAt(file, statement, offset);
  if (!statement || !token || token.isComment || token.text.trim() === '') return undefined;
  return (
    methodHover(file, statement, offset) ??
    expressionHover(file, statement, offset) ??
    nameHover(file, offset) ??
    keywordHover(file, statement, token)
  );
}

/** With the cursor just after a word, as when a hover is asked for by key, that word is meant. */
export function hover(file: OpenFile, offset: number): Hover | null {
  const hovered = hoverAt(file, offset) ?? (offset > 0 ? hoverAt(file, offset - 1) : undefined);
  const contents = markdown(hovered?.sections ?? []);
  return hovered && contents.value ? { contents, range: file.rangeOf(hovered.span) } : null;
}
