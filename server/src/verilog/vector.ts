import { literal } from './text';

/** A declared wire or reg. */
export interface Vector {
  readonly name: string;
  readonly width: number;
  /** Which bits have been read. */
  readonly used: boolean[];
}

/** One bit of a vector, or with no vector the constant 0. Either may be inverted. */
export interface Place {
  readonly vector?: Vector;
  readonly index: number;
  readonly inverted: boolean;
}

export function createVector(name: string, width: number): Vector {
  return { name, width, used: new Array<boolean>(width).fill(false) };
}

export function placesOf(vector: Vector): Place[] {
  return vector.used.map((_, index) => ({ vector, index, inverted: false }));
}

/** An expression exactly as wide as the places, which are given lowest first. It marks them as used. */
export function readPlaces(places: readonly Place[]): string {
  for (const { vector, index } of places) if (vector) vector.used[index] = true;
  const allInverted = places.every((place) => place.inverted && place.vector);
  const parts: string[] = [];
  for (let start = 0; start < places.length;) {
    const run = longestRun(places, start, allInverted);
    parts.push(run.text);
    start += run.length;
  }
  return (allInverted ? '~' : '') + (parts.length === 1 ? parts[0] : `{${parts.reverse().join(', ')}}`);
}

/** The constant, slice or repeated bit that starts at a place. */
function longestRun(places: readonly Place[], start: number, plain: boolean): { text: string; length: number } {
  const { vector, index, inverted } = places[start];
  const lengthWhile = (goesOn: (place: Place, offset: number) => boolean): number => {
    let length = 1;
    while (start + length < places.length && goesOn(places[start + length], length)) length++;
    return length;
  };
  if (!vector) {
    const length = lengthWhile((place) => !place.vector);
    const value = places.slice(start, start + length).reduceRight((high, bit) => 2n * high + BigInt(bit.inverted), 0n);
    return { text: literal(value, length), length };
  }
  const runOf = (step: number): number =>
    lengthWhile((at, offset) => at.vector === vector && at.inverted === inverted && at.index === index + step * offset);
  const sign = inverted && !plain ? '~' : '';
  const copies = runOf(0);
  if (copies > 1) return { text: `{${copies}{${sign}${slice(vector, index, 1)}}}`, length: copies };
  const length = runOf(1);
  return { text: sign + slice(vector, index, length), length };
}

function slice({ name, width }: Vector, from: number, length: number): string {
  if (length === width) return name;
  return length === 1 ? `${name}[${from}]` : `${name}[${from + length - 1}:${from}]`;
}
