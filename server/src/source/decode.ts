export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1251';

/** How a file was saved. */
export interface TextFormat {
  readonly encoding: Encoding;
  readonly bom: boolean;
}

export interface DecodedText extends TextFormat {
  /** Without the byte-order mark. */
  readonly text: string;
}

const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Reads UTF-8, UTF-16 with or without a byte-order mark, and otherwise Windows-1251. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  const body = bytes.subarray(marked?.[1].length ?? 0);
  const declared = marked?.[0] ?? unmarkedUtf16(body) ?? 'utf-8';
  const encoding = declared === 'utf-8' && !isUtf8(body) ? 'windows-1251' : declared;
  return { text: new TextDecoder(encoding, { ignoreBOM: true }).decode(body), encoding, bom: marked !== undefined };
}

/** The reverse of `decodeText`. Throws a RangeError on a character that the encoding lacks. */
export function encodeText(text: string, { encoding, bom }: TextFormat): Uint8Array {
  if (encoding === 'windows-1251') {
    return Buffer.concat([Buffer.from(bom ? '\ufeff' : ''), encodeWindows1251(text)]);
  }
  const bytes = Buffer.from(bom ? `\ufeff${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Only UTF-16 has zero bytes in text: the high half of every ASCII character. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const start = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) * 32 <= start.length) return undefined;
  return zeros[1] >= zeros[0] ? 'utf-16le' : 'utf-16be';
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function encodeWindows1251(text: string): Uint8Array {
  const alphabet = new TextDecoder('windows-1251').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => {
    const byte = alphabet.indexOf(character);
    if (byte < 0) throw new RangeError(`Windows-1251 has no "${character}"`);
    return byte;
  });
}
