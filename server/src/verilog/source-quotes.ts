import { LineIndex } from '../source/lines';
import type { Span } from '../source/span';

const LONGEST_QUOTE = 96;

/** Quotes lines of the source, for comments. */
export class SourceQuotes {
  private readonly index: LineIndex;
  private lastLine = -1;

  constructor(text: string) {
    const blank = (found: string): string => (found.startsWith('"') ? found : found.replace(/[^\r\n]/g, ' '));
    this.index = new LineIndex(text.replace(/"[^"\r\n]*"|\/\/[^\r\n]*|\/\*[^]*?(\*\/|$)/g, blank));
  }

  /** The line on which the span starts, without its comments. Undefined if it is the line that was quoted last. */
  next(span: Span): string | undefined {
    const { line } = this.index.positionAt(span.start);
    if (line === this.lastLine) return undefined;
    this.lastLine = line;
    const text = this.index.lineText(line).trim().replace(/\s+/g, ' ');
    return `Line ${line + 1}: ${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}`;
  }
}
