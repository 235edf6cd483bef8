import { finished } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import type { Design, PortValue } from '../design/design';
import {
  bestDialect,
  isBlank,
  LONGEST_ROW,
  MOST_TITLE_ROWS,
  noHeaderError,
  parserOptions,
  type Dialect,
} from './dialect';
import { SampleError } from './sample-error';
import { decodeStream } from './text-stream';

export interface CsvSample {
  /** Counted from 1, as a spreadsheet shows it. */
  readonly row: number;
  readonly inputs: readonly PortValue[];
}

/**
 * The samples of a CSV file, a batch for each piece that arrives, in constant memory.
 * Every sample before a bad row is handed over before its SampleError is thrown.
 */
export async function* readSamples(design: Design, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<CsvSample[]> {
  const text = decodeStream(bytes);
  try {
    const { start, dialect } = await findHeader(design, text);
    const sampleOf = sampleReader(dialect);
    let row = 0;
    for await (const records of readRecords(start, text, dialect.delimiter)) {
      const batch: CsvSample[] = [];
      try {
        for (const cells of records) {
          const sample = ++row > dialect.headerRow ? sampleOf(cells, row) : undefined;
          if (sample) batch.push(sample);
        }
      } catch (error) {
        yield batch;
        throw error;
      }
      yield batch;
    }
  } finally {
    await text.return(undefined);
  }
}

/** Reads no more than it takes, so that samples typed or piped in are answered as they come. */
async function findHeader(design: Design, text: AsyncIterator<string>): Promise<{ start: string; dialect: Dialect }> {
  for (let start = ''; ;) {
    const piece = await text.next();
    if (!piece.done) start += piece.value;
    const whole = piece.done ? start : start.slice(0, Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r')) + 1);
    const dialect = bestDialect(design, whole);
    if (dialect?.missing === 0) return { start, dialect };
    const isPastTitle = start.length > LONGEST_ROW || whole.split(/\r\n?|\n/).length > MOST_TITLE_ROWS;
    if (piece.done || isPastTitle)
      throw noHeaderError(design, start, dialect ?? bestDialect(design, start.slice(0, 999)));
  }
}

async function* readRecords(start: string, rest: AsyncIterable<string>, delimiter: string): AsyncGenerator<string[][]> {
  const parser = parse(parserOptions(delimiter));
  const records: string[][] = [];
  parser.on('data', (cells: string[]) => records.push(cells));
  const failure = finished(parser).catch((error: unknown) => error);
  const write = (text: string): Promise<unknown> => new Promise((resolve) => parser.write(text, resolve));

  let error = await write(start);
  yield records.splice(0);
  if (!error) {
    for await (const text of rest) {
      error = await write(text);
      yield records.splice(0);
      if (error) break;
    }
  }
  if (!error) parser.end();
  error = await failure;
  yield records;
  if (error) throw error instanceof CsvError ? malformed(error, parser.info.records + 1) : error;
}

function malformed(error: CsvError, row: number): SampleError {
  if (error.code === 'CSV_MAX_RECORD_SIZE') {
    return new SampleError(`the row has more than ${LONGEST_ROW} characters; is a quotation mark left open?`, { row });
  }
  return new SampleError('a quotation mark is not closed', { row });
}

/** Gives undefined for a row that holds no sample: a blank one, a comment, or the header again. */
function sampleReader(dialect: Dialect): (cells: readonly string[], row: number) => CsvSample | undefined {
  const { header, delimiter } = dialect;
  const columns = dialect.cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const readers = header.readers({ pointIsDecimal: delimiter === ',' });
  return (cells, row) => {
    // `#N/A` and `#DIV/0!` are no comments.
    if (isBlank(cells) || cells[0].startsWith('# ')) return undefined;
    if (cells.length > columns && !isBlank(cells.slice(columns))) {
      const problem = `there are ${cells.length} cells, but the header has ${columns}`;
      throw new SampleError(`${problem}; is there a thousands separator or a decimal comma in a number?`, { row });
    }
    try {
      return { row, inputs: readers.map((read) => read(cells, row)) };
    } catch (error) {
      if (header.isRepeatedBy(cells)) return undefined;
      throw error;
    }
  };
}
