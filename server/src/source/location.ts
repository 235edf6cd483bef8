import type { LineIndex } from './lines';
import type { Span } from './span';

/** A span as people count it, from 1. */
export interface Location {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export function locate(lines: LineIndex, span: Span): Location {
  const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
  return { line: start.line + 1, column: start.column + 1, endLine: end.line + 1, endColumn: end.column + 1 };
}
