import { ascending, bitLength, ceilDiv, ceilLog2, gcd, max, pow2, product } from '../math/integers';
import { LIMITS } from '../source/limits';
import { residueBits } from './converter-cost';
import { FAMILIES, mixedModuli, oddModuliFrom } from './families';

/** What a set has to meet, and what guides its making. */
export interface Wish {
  /** The least product. */
  readonly values: bigint;
  /** The set shares no factor with these. */
  readonly taken: readonly bigint[];
  allows(modulus: bigint): boolean;
  areaOf(modulus: bigint): number;
}

const FEWEST_CHANNELS = 3;
/** Leaves room for check channels. */
const MOST_CHANNELS = LIMITS.channels - 32;
/** Every width up to this is tried, and fewer above it. */
const NARROW = 12;
/** The ways to close a set that are kept. */
const ENDINGS = 2;

/** Three channels or more, none of them with over half the bits. */
export function isBalanced(moduli: readonly bigint[]): boolean {
  const largest = moduli.reduce(max, 0n);
  const isShared = largest * largest <= product(moduli) && 2 * ceilLog2(largest) <= residueBits(moduli);
  return moduli.length >= FEWEST_CHANNELS && isShared;
}

/**
 * Balanced sets of coprime moduli, each in ascending order. A set takes odd moduli from one family, down from one
 * width, and a power of two makes up the rest, since that is the cheapest channel and comes in every size.
 */
export function proposeSets(wish: Wish): bigint[][] {
  const bits = ceilLog2(wish.values);
  const maker = new SetMaker(wish);
  for (const width of widthsFor(bits)) {
    const orders = FAMILIES.map((family) => () => family(width));
    if (width <= NARROW) {
      const mixed = byAreaForEachBit(mixedModuli(width).filter(wish.allows), wish);
      orders.push(() => mixed);
    }
    for (const evenBits of maker.evenWidths(width)) for (const order of orders) maker.fill(order(), evenBits);
  }
  return [...maker.sets.values()];
}

function widthsFor(bits: number): number[] {
  const widths = new Set<number>();
  const widest = Math.max(5, Math.ceil(bits / 2));
  for (let width = 2; width <= widest; width = width < NARROW ? width + 1 : Math.ceil(width * 1.4)) widths.add(width);
  // The widths at which a few channels just suffice, beside a power of two of half the bits or of the same width.
  for (const channels of [3, 4, 5, 6, 8]) {
    for (const width of [0, 1].map((more) => Math.ceil(bits / channels) + more)) widths.add(Math.max(2, width));
  }
  return [...widths].filter((width) => width * MOST_CHANNELS >= bits / 2);
}

function byAreaForEachBit(moduli: readonly bigint[], wish: Wish): bigint[] {
  const prices = new Map(moduli.map((modulus) => [modulus, wish.areaOf(modulus) / Math.log2(Number(modulus))]));
  return moduli.toSorted((a, b) => (prices.get(a) ?? 0) - (prices.get(b) ?? 0) || ascending(b, a));
}

class SetMaker {
  readonly sets = new Map<string, bigint[]>();
  private readonly taken: bigint;
  private readonly bits: number;

  constructor(private readonly wish: Wish) {
    this.taken = product(wish.taken);
    this.bits = ceilLog2(wish.values);
  }

  /** The most bits to leave to the power of two, beside odd moduli of this width. 0 is a set without one. */
  evenWidths(width: number): number[] {
    const half = Math.floor(this.bits / 2);
    const widths = [half, Math.min(half, 2 * width), Math.min(half, width + 1)].filter((k) => this.canTake(pow2(k)));
    return widths.length > 0 ? [...new Set(widths)] : [0, ...(this.canTake(2n) ? [1] : [])];
  }

  fill(members: Iterable<bigint>, evenBits: number): void {
    const odd: bigint[] = [];
    const wanted = ceilDiv(this.wish.values, pow2(evenBits));
    let total = 1n;
    for (const member of members) {
      if (!this.canTake(member, total)) continue;
      const isLast = total * member >= wanted && odd.length + (evenBits > 0 ? 2 : 1) >= FEWEST_CHANNELS;
      if (isLast) {
        const endings = this.endings(ceilDiv(wanted, total), total);
        for (const ending of [[], [member], ...endings]) this.close([...odd, ...ending], evenBits > 0);
        return;
      }
      if (odd.push(member) >= MOST_CHANNELS) return;
      total *= member;
    }
  }

  private endings(least: bigint, total: bigint): bigint[][] {
    const { areaOf } = this.wish;
    const fitting = oddModuliFrom(least).filter((modulus) => this.canTake(modulus, total));
    return fitting
      .sort((a, b) => areaOf(a) - areaOf(b) || ascending(a, b))
      .slice(0, ENDINGS)
      .map((modulus) => [modulus]);
  }

  /** Adds the least power of two that makes the set large enough, and balanced. */
  private close(odd: readonly bigint[], hasEven: boolean): void {
    const total = product(odd);
    const forBalance = ceilDiv(odd.reduce(max, 0n) ** 2n, total);
    const even = pow2(bitLength(max(2n, max(ceilDiv(this.wish.values, total), forBalance)) - 1n));
    if (hasEven ? !this.canTake(even) : total < this.wish.values) return;
    const moduli = (hasEven ? [...odd, even] : [...odd]).sort(ascending);
    if (isBalanced(moduli)) this.sets.set(moduli.join(), moduli);
  }

  private canTake(modulus: bigint, others = 1n): boolean {
    const isCoprime = gcd(others, modulus) === 1n && gcd(this.taken, modulus) === 1n;
    return modulus > 1n && isCoprime && this.wish.allows(modulus);
  }
}
