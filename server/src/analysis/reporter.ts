import type { DiagnosticCode } from '../source/codes';
import type { Diagnostic } from '../source/diagnostic';
import type { Span } from '../source/span';

/** Past this many, more errors only bury the first ones. */
const MAX_ERRORS = 200;

export type Details = Pick<Diagnostic, 'label' | 'related' | 'fixes'>;

export function error(code: DiagnosticCode, span: Span, message: string, help: string, details?: Details): Diagnostic {
  return { code, severity: 'error', span, message, help, ...details };
}

export function warning(...parts: Parameters<typeof error>): Diagnostic {
  return { ...error(...parts), severity: 'warning' };
}

/** Thrown to give up on one expression or statement. It has no diagnostic where the cause is already reported. */
export class Rejection {
  constructor(readonly diagnostic?: Diagnostic) {}
}

export function reject(...parts: Parameters<typeof error>): never {
  throw new Rejection(error(...parts));
}

/** Gives up, without a further word, on what depends on something that had an error. */
export function required<T>(value: T | undefined): T {
  if (value === undefined) throw new Rejection();
  return value;
}

/** Collects diagnostics, one for each code and place however often a loop or a call comes by. */
export class Reporter {
  private readonly diagnostics: Diagnostic[];
  private readonly seen = new Set<string>();
  private readonly errorSpans: Span[];

  constructor(syntaxErrors: readonly Diagnostic[]) {
    this.diagnostics = [...syntaxErrors];
    this.errorSpans = syntaxErrors.filter(({ severity }) => severity === 'error').map(({ span }) => span);
  }

  get isFull(): boolean {
    return this.errorSpans.length >= MAX_ERRORS;
  }

  report(diagnostic: Diagnostic): void {
    const { code, span, severity } = diagnostic;
    const key = `${code} ${span.start} ${span.end}`;
    if (this.isFull || this.seen.has(key)) return;
    this.seen.add(key);
    this.diagnostics.push(diagnostic);
    if (severity === 'error') this.errorSpans.push(span);
  }

  hasErrorIn({ start, end }: Span): boolean {
    return this.isFull || this.errorSpans.some((span) => start <= span.start && span.start <= end);
  }

  inSourceOrder(): Diagnostic[] {
    return this.diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  }
}
