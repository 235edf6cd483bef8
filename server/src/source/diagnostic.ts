import type { DiagnosticCode } from './codes';
import type { Span } from './span';

export type Severity = 'error' | 'warning';

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A change to the source that removes its diagnostic. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Label {
  readonly span: Span;
  readonly message: string;
}

export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly span: Span;
  /** What is wrong, in the user's own names and numbers. */
  readonly message: string;
  /** Shown under the span. */
  readonly label?: string;
  /** The next step. */
  readonly help: string;
  readonly related?: readonly Label[];
  readonly fixes?: readonly Fix[];
}
