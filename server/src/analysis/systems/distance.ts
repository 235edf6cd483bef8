import type { Redundancy } from '../../design/system';
import { ascending, ceilDiv, max, product } from '../../math/integers';
import { size, type Interval } from '../../math/interval';
import type { CheckChannel } from './blueprint';
import { nextCoprime } from './coprime';

/** What decides the distance of a code. */
export interface Code {
  /** How many values are legal. */
  readonly values: bigint;
  readonly trusted: readonly bigint[];
  /** The channels that can fail. */
  readonly fallible: readonly bigint[];
}

export function codeOf(channels: readonly CheckChannel[], legal: Interval): Code {
  const moduliWhere = (trusted: boolean): bigint[] =>
    channels.filter((channel) => channel.trusted === trusted).map(({ value }) => value);
  return { values: size(legal), trusted: moduliWhere(true), fallible: moduliWhere(false) };
}

/** With all that the distance allows. The first `working` channels are the working ones. */
export function redundancyOf(channels: readonly CheckChannel[], working: number, distance: number): Redundancy {
  return {
    moduli: channels.slice(working).map(({ value }) => value),
    trusted: channels.flatMap((channel, i) => (channel.trusted ? [i] : [])),
    distance,
    corrects: Math.floor((distance - 1) / 2),
    detects: distance - 1,
  };
}

/**
 * Two legal values agree in a set of channels when the product of its moduli divides their gap, so the closest words
 * agree in the trusted channels and in as many of the smallest others as the range allows.
 */
export function closestWords({ values, trusted, fallible }: Code): { distance: number; gap: bigint } {
  let gap = product(trusted);
  if (gap >= values) return { distance: fallible.length + 1, gap };
  let distance = fallible.length;
  for (const modulus of fallible.toSorted(ascending)) {
    if (gap * modulus >= values) break;
    gap *= modulus;
    distance--;
  }
  return { distance, gap };
}

/** The fewest check moduli, at least one, that give the distance; none of them can be any smaller. */
export function chooseRedundant(code: Code, distance: number): bigint[] {
  const suffices = (added: readonly bigint[]): boolean =>
    closestWords({ ...code, fallible: [...code.fallible, ...added] }).distance >= distance;
  const largest = code.fallible.reduce(max);
  const copies = (length: number, modulus: bigint): bigint[] => Array<bigint>(length).fill(modulus);
  // A modulus no smaller than the rest adds exactly one to the distance.
  const length = Math.max(1, distance - closestWords(code).distance);
  const floor = leastWhere(largest, (modulus) => suffices(copies(length, modulus)));

  const taken = [...code.trusted, ...code.fallible];
  const chosen: bigint[] = [];
  while (chosen.length < length) chosen.push(nextCoprime(chosen.at(-1) ?? floor, [...taken, ...chosen]));
  // Stepping over common factors leaves slack, which may let one of them shrink.
  chosen.forEach((modulus, i) => {
    const others = chosen.toSpliced(i, 1);
    chosen[i] = nextCoprime(
      leastWhere(modulus, (smaller) => suffices([...others, smaller])),
      [...taken, ...others],
    );
  });
  return chosen.sort(ascending);
}

/** The least trusted modulus that gives the distance. */
export function chooseTrusted(code: Code, distance: number): bigint {
  const ceiling = max(2n, ceilDiv(code.values, product(code.trusted)));
  const suffices = (modulus: bigint): boolean =>
    closestWords({ ...code, trusted: [...code.trusted, modulus] }).distance >= distance;
  return nextCoprime(leastWhere(ceiling, suffices), [...code.trusted, ...code.fallible]);
}

/** The least modulus up to `high` with a property that larger ones keep; `high` if there is none. */
function leastWhere(high: bigint, holds: (modulus: bigint) => boolean): bigint {
  let low = 2n;
  while (low < high) {
    const middle = (low + high) >> 1n;
    if (holds(middle)) high = middle;
    else low = middle + 1n;
  }
  return high;
}
