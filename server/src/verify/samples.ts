import type { System } from '../design/system';
import { floorDiv, max, min, mod, pow2 } from '../math/integers';
import { width, type Interval } from '../math/interval';
import type { Random } from '../simulation/random';
import type { Claim } from './claims/claim';

/** Gives `count` inputs of a claim, many of them at the edges where arithmetic breaks. */
export function someInputs(claim: Claim, system: System, random: Random, count: number): () => bigint[] | undefined {
  let left = count;
  return () => {
    if (left-- <= 0) return undefined;
    const style = random.below(2 * STYLES);
    const values: bigint[] = [];
    for (const { range } of claim.variables) {
      const value = draw(style < STYLES ? style : random.below(STYLES), range, claim, values, system, random);
      values.push(min(max(value, range.low), range.high));
    }
    return claim.isDecoder && random.chance(0.9) ? nearlyLegal(claim, values, system, random) : values;
  };
}

const STYLES = 8;

function draw(
  style: number,
  range: Interval,
  { variables }: Claim,
  earlier: readonly bigint[],
  { moduli }: System,
  random: Random,
): bigint {
  const nudge = BigInt(random.below(3) - 1);
  const sign = range.low < 0n && random.chance(0.5) ? -1n : 1n;
  switch (style) {
    case 0:
      return random.pick([range.low, range.high, 0n]) + nudge;
    case 1:
      return sign * pow2(random.below(width(range) + 1)) + nudge;
    case 2:
      return sign * random.bits(random.below(width(range) + 1));
    case 3: {
      const modulus = random.pick(moduli);
      return floorDiv(random.within(range), modulus) * modulus + nudge;
    }
    case 4:
      return (
        random.pick([
          ...earlier,
          ...variables.flatMap(({ range: { low, high } }) => (low === high ? low : [])),
          range.high,
        ]) + nudge
      );
    default:
      return random.within(range);
  }
}

/** A word of random bits is almost never one that a decoder corrects. */
function nearlyLegal(
  { variables }: Claim,
  noise: readonly bigint[],
  { legal, moduli }: System,
  random: Random,
): bigint[] {
  const value = random.chance(0.7)
    ? random.within(legal)
    : random.pick([legal.low, legal.high]) + BigInt(random.below(3) - 1);
  const values = [...moduli.map((modulus) => mod(value, modulus)), 0n];
  for (let faults = random.below(4); faults > 0; faults--) {
    const channel = random.below(moduli.length);
    if (random.chance(0.8)) values[channel] = noise[channel];
    if (random.chance(0.4)) values[moduli.length] |= pow2(channel);
  }
  return variables.map(({ range }, i) => min(max(values[i], range.low), range.high));
}
