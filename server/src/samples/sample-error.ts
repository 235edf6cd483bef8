import type { Span } from '../source/span';

/** Where a sample is written: a row of a CSV file, counted from 1 as a spreadsheet does, or a row of a `test`. */
export interface SamplePlace {
  readonly row?: number;
  /** The column's name. */
  readonly column?: string;
  readonly span?: Span;
}

/** The user's samples are wrong. */
export class SampleError extends Error {
  constructor(
    readonly problem: string,
    readonly place: SamplePlace = {},
  ) {
    const { row, column } = place;
    const where = [row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
    super(where === '' ? problem : `${where}: ${problem}`);
  }
}

const LONGEST_QUOTE = 60;

/** A cell's text for a message: short, and with nothing that could drive a terminal. */
export function quoted(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd')}"`;
}
