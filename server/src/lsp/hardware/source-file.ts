import type { Range } from 'vscode-languageserver';
import { analyze } from '../../analysis/analyze';
import type { Analysis } from '../../analysis/result';
import type { Design } from '../../design/design';
import type { Diagnostic } from '../../source/diagnostic';
import { LineIndex } from '../../source/lines';
import type { Span } from '../../source/span';
import type { Outcome, Problem } from './protocol';

export function failure(message: string): { problems: Problem[] } {
  return { problems: [{ message }] };
}

/** A request's text, analysed only if that is needed. */
export class SourceFile {
  private static latest?: SourceFile;
  private readonly lines: LineIndex;
  private analysed?: Analysis;

  /** The calculator asks about one text at every keystroke. */
  static of(text: string): SourceFile {
    if (this.latest?.text !== text) this.latest = new SourceFile(text);
    return this.latest;
  }

  private constructor(readonly text: string) {
    this.lines = new LineIndex(text);
  }

  get analysis(): Analysis {
    return (this.analysed ??= analyze(this.text));
  }

  rangeOf(span: Span): Range {
    const [start, end] = [span.start, span.end].map((offset) => {
      const { line, column } = this.lines.positionAt(offset);
      return { line, character: column };
    });
    return { start, end };
  }

  errors(among: readonly Diagnostic[] = this.analysis.diagnostics): Problem[] {
    return among
      .filter(({ severity }) => severity === 'error')
      .map(({ message, span }) => ({ message, range: this.rangeOf(span) }));
  }

  /** The design, or the errors that keep it from being built, its own first. */
  design(name: string): Outcome<Design> {
    const { designs, diagnostics, file, tests } = this.analysis;
    const design = designs.find((candidate) => candidate.name === name);
    if (design) return { value: design };
    const statement = file.statements.find((s) => s.kind === 'design' && s.name.text === name);
    if (!statement) return failure(`the file has no design named ${name}`);
    const causes = diagnostics.filter(({ span }) => !tests.some((test) => encloses(test.span, span)));
    const own = this.errors(causes.filter(({ span }) => encloses(statement.span, span)));
    const problems = own.length > 0 ? own : this.errors(causes);
    return problems.length > 0 ? { problems } : failure(`${name} cannot be built`);
  }
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
