import type { Span } from '../source/span';

/** Lines of Verilog, counted from 0 with both ends included, and the source that they come from. */
export interface SourceMapEntry {
  readonly span: Span;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** In the order of the Verilog. */
export type SourceMap = readonly SourceMapEntry[];

export function shifted(entries: SourceMap, lines: number): SourceMapEntry[] {
  return entries.map(({ span, firstLine, lastLine }) => ({
    span,
    firstLine: firstLine + lines,
    lastLine: lastLine + lines,
  }));
}
