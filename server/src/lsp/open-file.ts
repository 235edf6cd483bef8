import type { Position, Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../analysis/analyze';
import type { Analysis } from '../analysis/result';
import type { Searcher } from '../analysis/systems/searcher';
import type { Edit } from '../source/diagnostic';
import type { Span } from '../source/span';
import type { Statement } from '../syntax/tree';

/** One version of a document, with its analysis. */
export class OpenFile {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  readonly analysis: Analysis;
  readonly statements: readonly Statement[];

  constructor(
    private readonly document: TextDocument,
    searcher?: Searcher,
  ) {
    this.uri = document.uri;
    this.version = document.version;
    this.text = document.getText();
    this.analysis = analyze(this.text, {}, searcher);
    this.statements = this.analysis.file.statements;
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  spanOf(range: Range): Span {
    return { start: this.offsetAt(range.start), end: this.offsetAt(range.end) };
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  textOf(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map(({ span, text }) => ({ range: this.rangeOf(span), newText: text }));
  }
}
