import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import type { Design } from '../design/design';
import { pinsOf } from '../design/pins';
import { Header } from './columns';
import { quoted, SampleError } from './sample-error';

/** The semicolon is first so that it wins for a single column, where `1,5` must not pass as two cells. */
const DELIMITERS = [';', ',', '\t', '|'];
export const MOST_TITLE_ROWS = 200;
export const LONGEST_ROW = 4_000_000;

/** A row taken as the header, with cells divided in one way. */
export interface Dialect {
  readonly delimiter: string;
  readonly header: Header;
  readonly headerRow: number;
  readonly cells: readonly string[];
  /** How many input ports it lacks. */
  readonly missing: number;
}

/** Blank rows are kept, so that a record's number is the row that a spreadsheet shows. */
export function parserOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_ROW,
  };
}

export function isBlank(cells: readonly string[]): boolean {
  // 0x1a is the end-of-file mark of DOS programs.
  return cells.every((cell) => cell.trim() === '' || cell === '\x1a');
}

/** The row at the start of a file that comes closest to naming every input, and of those the first. */
export function bestDialect(design: Design, start: string): Dialect | undefined {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    leadingRows(start, delimiter).flatMap((cells, index) => {
      if (isBlank(cells)) return [];
      const header = new Header(design, cells, index + 1);
      return [{ delimiter, header, headerRow: index + 1, cells, missing: header.missing.length }];
    }),
  );
  candidates.sort((a, b) => a.missing - b.missing || a.headerRow - b.headerRow || b.cells.length - a.cells.length);
  return candidates.at(0);
}

function leadingRows(start: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  const keep = (cells: string[]): null => (rows.push(cells), null);
  try {
    parse(start, { ...parserOptions(delimiter), to: MOST_TITLE_ROWS, on_record: keep });
  } catch {
    // The text may end inside quotes, or this delimiter may be the wrong one. The rows before that still count.
  }
  return rows;
}

export function noHeaderError(design: Design, start: string, closest: Dialect | undefined): SampleError {
  if (start.startsWith('PK\x03\x04') || start.includes('\0')) {
    return new SampleError('this is not a text file; save a workbook as CSV first');
  }
  const names = (closest?.header.missing ?? design.inputs).map((port) => {
    const pins = pinsOf(port, design.system).map((pin) => pin.name);
    return port.domain === 'binary' ? port.name : `${port.name} (or ${pins.join(', ')})`;
  });
  if (!closest) return new SampleError(`the file is empty; it needs a header row that names ${names.join(', ')}`);
  const found = quoted(closest.cells.join(closest.delimiter));
  const advice = 'A header row names every input, with commas, semicolons or tabs between';
  return new SampleError(`no column for ${names.join(', ')} in ${found}. ${advice}`, { row: closest.headerRow });
}
