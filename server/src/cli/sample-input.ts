import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import type { Design } from '../design/design';
import { SampleError } from '../samples/sample-error';
import { LineIndex } from '../source/lines';
import { locate } from '../source/location';
import { explained } from '../tools/errors';
import { CheckError, UsageError } from './failure';
import { STANDARD_INPUT, type SourceText } from './source';

/** Small pieces keep the samples of a piece in the young generation of the heap. */
const PIECE_BYTES = 16 * 1024;

/** The bytes of a CSV file, or of standard input, as they arrive. */
export async function* sampleBytes(path: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: PIECE_BYTES });
    yield* addAbortSignal(signal, stream);
  } catch (error) {
    throw explained(`read ${path}`, error);
  }
}

/** The design that a file of samples is for. */
export function designForSamples(source: SourceText, designs: readonly Design[], input: string): Design {
  if (source.path === STANDARD_INPUT && input === STANDARD_INPUT) {
    throw new UsageError('the design and the samples cannot both come from standard input');
  }
  if (designs.length === 1) return designs[0];
  const names = designs.map((design) => design.name).join(', ');
  throw new UsageError(
    `samples are for one design, and ${source.path} has several; give --design with one of ${names}`,
  );
}

/** Puts the names of the files into a SampleError. Any other error comes back as it is. */
export function placedError(error: unknown, source: SourceText, input?: string): unknown {
  if (!(error instanceof SampleError)) return error;
  const { row, column, span } = error.place;
  const at = span && locate(new LineIndex(source.text), span);
  const inSource = at ? ` (${source.path}:${at.line}:${at.column})` : '';
  if (span && row === undefined) return new CheckError(`${error.message}${inSource}`, at);
  const file = input === STANDARD_INPUT ? 'standard input' : input;
  return new CheckError(`${file}: ${error.message}${inSource}`, { row, column });
}
