/** Which projections a decoder needs. A projection reads a word without some of its channels. */
import type { Redundancy, System } from '../../design/system';
import { createBase, type Base } from '../../math/base';
import { bitLength, pow2 } from '../../math/integers';
import { point, type Interval } from '../../math/interval';
import type { MethodContext } from '../method';
import { upTo } from '../steps';

export interface Projection {
  readonly omitted: readonly number[];
  readonly kept: readonly number[];
  /** Of the kept channels. Its range is at least the number of legal values. */
  readonly base: Base;
  /** Ends the names of its steps: `all`, or `without_1_4`. */
  readonly label: string;
  /** With fewer erasures than this, it would change more channels than the code can vouch for. */
  readonly leastErased: number;
}

/** What a mask's interval tells before any word arrives. */
export interface Erasable {
  readonly always: readonly number[];
  readonly sometimes: readonly number[];
}

export const NO_MASK: Interval = point(0n);

export function redundancyOf({ name, redundancy }: System): Redundancy {
  if (!redundancy) throw new RangeError(`${name} has no redundant moduli`);
  return redundancy;
}

/**
 * The code that answers `faulty` with the fewest projections. With a fixed mask that is one, correcting nothing.
 * A mask that varies would need one for each of its values, where a corrector's projections serve several.
 */
export function codeForDetection(system: System, mask: Interval = NO_MASK): System {
  return mask.low === mask.high ? { ...system, redundancy: { ...redundancyOf(system), corrects: 0 } } : system;
}

export function erasableBy({ moduli }: System, { low, high }: Interval): Erasable {
  const channels = upTo(moduli.length);
  if (low === high) return { always: channels.filter((channel) => (low & pow2(channel)) !== 0n), sometimes: [] };
  return { always: [], sometimes: channels.filter((channel) => low < 0n || channel < bitLength(high)) };
}

export function projectionOf({ moduli }: System, omitted: readonly number[], leastErased = 0): Projection {
  const kept = upTo(moduli.length).filter((channel) => !omitted.includes(channel));
  const label = omitted.length === 0 ? 'all' : `without_${omitted.join('_')}`;
  return { omitted, kept, base: createBase(kept.map((channel) => moduli[channel])), label, leastErased };
}

/**
 * `widest` gives only those that omit as many channels as some number of erasures allows, which is enough to find the
 * value. `all` adds the narrower ones, fewest omitted first, so the first legal one omits no sound channel.
 */
export type Extent = 'widest' | 'all';

export function planProjections(system: System, mask: Interval, extent: Extent): Projection[] {
  const { always, sometimes } = erasableBy(system, mask);
  const suspects = suspectsOf(system, always);
  return sizesOf(system, mask, extent).flatMap(({ size, leastErased }) =>
    subsets(suspects, size - always.length)
      .filter((chosen) => always.length + chosen.filter((channel) => sometimes.includes(channel)).length >= leastErased)
      .map((chosen) => [...always, ...chosen].sort((a, b) => a - b))
      .map((omitted) => projectionOf(system, omitted, leastErased)),
  );
}

/** For `whyNot`. Where the design is not known, it is taken to correct with no erasures. */
export function tooManyProjections(
  { system, design }: MethodContext,
  extent: Extent,
  limit: number,
): string | undefined {
  if (!system.redundancy) return `${system.name} has no redundant moduli`;
  const counts = design?.signals.map(({ operation, operands }) => {
    if (operation.kind !== 'decode') return 0n;
    const mask = operands.at(1)?.interval ?? NO_MASK;
    return countProjections(operation.result === 'faulty' ? codeForDetection(system, mask) : system, mask, extent);
  });
  const count = (counts ?? [countProjections(system, NO_MASK, extent)]).find((n) => n > limit);
  if (count === undefined) return undefined;
  return `it would need ${count} projections, and the limit is ${limit}; claim a lower \`corrects\`, or use fewer channels`;
}

function countProjections(system: System, mask: Interval, extent: Extent): bigint {
  const { always } = erasableBy(system, mask);
  const suspects = suspectsOf(system, always).length;
  return sizesOf(system, mask, extent).reduce(
    (total, { size }) => total + binomial(suspects, size - always.length),
    0n,
  );
}

function suspectsOf(system: System, erased: readonly number[]): number[] {
  const { trusted } = redundancyOf(system);
  return upTo(system.moduli.length).filter((channel) => !trusted.includes(channel) && !erased.includes(channel));
}

/** With e erasures, a projection may omit them and t more channels, where 2t + e is below the distance. */
function sizesOf(system: System, mask: Interval, extent: Extent): { size: number; leastErased: number }[] {
  const { distance, corrects, trusted } = redundancyOf(system);
  const { always, sometimes } = erasableBy(system, mask);
  if (always.some((channel) => trusted.includes(channel))) return [];
  const mostErased = Math.min(distance - 1, always.length + sometimes.length);
  const sizes: { size: number; leastErased: number }[] = [];
  let next = always.length;
  for (let erased = always.length; erased <= mostErased; erased++) {
    const widest = erased + Math.min(corrects, Math.floor((distance - 1 - erased) / 2));
    if (extent === 'widest') next = Math.max(next, widest);
    while (next <= widest) sizes.push({ size: next++, leastErased: erased });
  }
  return sizes;
}

function subsets(items: readonly number[], count: number): number[][] {
  if (count === 0) return [[]];
  return items
    .slice(0, Math.max(0, items.length - count + 1))
    .flatMap((item, i) => subsets(items.slice(i + 1), count - 1).map((rest) => [item, ...rest]));
}

function binomial(n: number, k: number): bigint {
  return upTo(k).reduce((ways, i) => (ways * BigInt(n - i)) / BigInt(i + 1), 1n);
}
