import { DocumentHighlightKind, type DocumentHighlight, type Location } from 'vscode-languageserver';
import { allStatements } from '../../syntax/walk';
import { nameAt, occurrencesOf } from '../lookup';
import type { OpenFile } from '../open-file';

export function definition(file: OpenFile, offset: number): Location | null {
  const named = nameAt(file.analysis, offset);
  return named ? { uri: file.uri, range: file.rangeOf(named.definition.span) } : null;
}

export function references(file: OpenFile, offset: number, withDeclaration: boolean): Location[] {
  const named = nameAt(file.analysis, offset)?.definition;
  if (!named) return [];
  const spans = withDeclaration ? occurrencesOf(named) : named.references;
  return spans.toSorted((a, b) => a.start - b.start).map((span) => ({ uri: file.uri, range: file.rangeOf(span) }));
}

/** The declaration and `next` are writes. */
export function highlights(file: OpenFile, offset: number): DocumentHighlight[] {
  const named = nameAt(file.analysis, offset)?.definition;
  if (!named) return [];
  const updates = allStatements(file.statements).flatMap((next) =>
    next.kind === 'next' ? [next.name.span.start] : [],
  );
  const writes = new Set([named.span.start, ...updates]);
  return occurrencesOf(named).map((span) => ({
    range: file.rangeOf(span),
    kind: writes.has(span.start) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
