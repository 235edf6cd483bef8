/** A lane is one copy of the circuit, with its own samples and its own fault: one bit of each net's words. */

/** Words for each net. Several spread the cost of decoding a gate. */
export const WORDS = 16;
export const LANES = 32 * WORDS;

/** A set of lanes, or a bit's value in every lane. */
export type Lanes = Int32Array;

/** The lanes of several bits, one after another. */
export type Planes = Int32Array;

export function noLanes(): Lanes {
  return new Int32Array(WORDS);
}

export function hasLane(planes: Planes, lane: number, bit = 0): boolean {
  return ((planes[bit * WORDS + (lane >> 5)] >>> (lane & 31)) & 1) === 1;
}

export function addLane(planes: Planes, lane: number, bit = 0): void {
  planes[bit * WORDS + (lane >> 5)] |= 1 << (lane & 31);
}

/** Adds to `target` the lanes of `lanes`, but for those in `except`. */
export function addLanes(target: Lanes, lanes: Lanes, except?: Lanes): void {
  for (let word = 0; word < WORDS; word++) target[word] |= lanes[word] & ~(except?.[word] ?? 0);
}

/** The lanes in which any bit differs. */
export function differences(a: Planes, b: Planes): Lanes {
  const lanes = noLanes();
  for (let i = 0; i < a.length; i++) lanes[i % WORDS] |= a[i] ^ b[i];
  return lanes;
}

export function valueInLane(planes: Planes, lane: number, signed: boolean): bigint {
  const width = planes.length / WORDS;
  let value = 0n;
  for (let bit = width - 1; bit >= 0; bit--) value = (value << 1n) | BigInt(hasLane(planes, lane, bit));
  return signed ? BigInt.asIntN(width, value) : value;
}

/** The lane's bits must still be 0. */
export function putInLane(planes: Planes, lane: number, value: bigint): void {
  const digits = BigInt.asUintN(planes.length / WORDS, value).toString(2);
  for (let bit = 0; bit < digits.length; bit++) if (digits[digits.length - 1 - bit] === '1') addLane(planes, lane, bit);
}
