import { decodeText } from '../source/decode';

/** Enough for a byte-order mark, or to see the zero bytes of UTF-16 without one. */
const SNIFFED_BYTES = 4;

/** Decodes text as it arrives. Only ASCII matters in a sample file, so an 8-bit code page may pass as UTF-8. */
export async function* decodeStream(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let start: Uint8Array = new Uint8Array();
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < SNIFFED_BYTES) continue;
    const { encoding } = decodeText(start);
    decoder = new TextDecoder(encoding.startsWith('utf-16') ? encoding : 'utf-8');
    yield decoder.decode(start, { stream: true });
  }
  yield decoder ? decoder.decode() : decodeText(start).text;
}
