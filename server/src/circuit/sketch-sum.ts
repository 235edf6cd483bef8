import { intervalOfTerms } from '../graph/graph';
import type { Term } from '../graph/word';
import { bitLength, ceilLog2, exactLog2, orderOfTwo } from '../math/integers';
import { size, width, type Interval } from '../math/interval';
import { GATE_AREAS, tableArea, type LoweringOptions } from './area';
import { score, type Cost } from './cost';
import { isShift, lightestResidue, signedDigits } from './sums/digits';
import { LARGEST_TABLE } from './sums/rewrite';
import { tableDelay } from './timing';

/** Picoseconds for a level of a compressor tree, whose fast inputs take the late bits. */
const TREE_LEVEL = 270;
const PRODUCT_DELAY = 200;

/** A sum as `sketch` sees it. `joinsAnother`: its bits go on into another heap, so it needs no adder of its own. */
export function sketchSum(
  terms: readonly Term[],
  window: Interval,
  modulus: bigint | undefined,
  joinsAnother: boolean,
  options: LoweringOptions,
): Cost {
  const signals = terms.filter(({ factors }) => factors.length > 0);
  const products = signals.filter(({ factors }) => factors.length > 1);
  const gates = products.reduce((total, { factors: [a, b] }) => total + width(a.interval) * width(b.interval), 0);
  const partials = { area: gates * GATE_AREAS.and, delay: gates > 0 ? PRODUCT_DELAY : 0 };
  const needsOffset = signals.length < terms.length && !isInversion(terms);
  if (modulus !== undefined && exactLog2(modulus) === undefined) {
    const reduced = signals.map(({ coefficient, factors }) => ({
      coefficient: isShift(coefficient) ? coefficient : lightestResidue(coefficient, modulus),
      factors,
    }));
    const byAdders = inSeries(partials, modularSum(reduced, window, modulus, options));
    const byTables = products.length === 0 ? throughFewTables(signals, window, options) : undefined;
    return byTables && score(byTables, options.goal) < score(byAdders, options.goal) ? byTables : byAdders;
  }
  const heights = heightsOf(signals, width(window), false);
  const overlap =
    heights.length -
    Math.max(
      0,
      heights.findIndex((height) => height > 1),
    );
  if (Math.max(...heights) <= 1)
    return needsOffset && !joinsAnother ? inSeries(partials, adder(overlap / 2, options)) : partials;
  return inSeries(partials, tree(heights), ...(joinsAnother ? [] : [adder(overlap, options)]));
}

/** All ones less a word is that word's complement. */
function isInversion(terms: readonly Term[]): boolean {
  return terms.every(({ coefficient, factors }) =>
    factors.length === 0 ? isShift(coefficient + 1n) : coefficient < 0n && isShift(coefficient),
  );
}

/** A few bits need no quotient: one table gives the remainder, or two or three give addends below the modulus. */
function throughFewTables(terms: readonly Term[], window: Interval, options: LoweringOptions): Cost | undefined {
  const addressBits = terms.reduce((total, { factors }) => total + width(factors[0].interval), 0);
  const bits = width(window);
  const count = addressBits <= LARGEST_TABLE ? 1 : Math.ceil(addressBits / 4);
  if (count > 3) return undefined;
  const each = Math.ceil(addressBits / count);
  const tables = { area: count * tableArea(each, bits), delay: tableDelay(each, bits) };
  if (count === 1) return tables;
  const last = choice(bits, options);
  const candidates = { area: adder(bits, options).area + (count - 1) * last.area, delay: last.delay };
  return inSeries(tables, tree(new Array<number>(bits).fill(count)), candidates);
}

function modularSum(terms: readonly Term[], window: Interval, modulus: bigint, options: LoweringOptions): Cost {
  const ring = exactLog2(modulus + 1n) ?? exactLog2(modulus - 1n);
  const bits = ring ?? ceilLog2(modulus);
  if (ring !== undefined && ring > 0) {
    const heights = heightsOf(terms, ring, true);
    const last = inSeries(tree(heights), adder(ring * (Math.max(...heights) > 1 ? 1.2 : 0.3), options));
    return window.low < 0n ? inSeries(last, choice(bits, options)) : last;
  }
  const range = intervalOfTerms(terms);
  const multiples = size(range) / modulus;
  const plain = heightsOf(terms, bitLength(size(range)), false);
  if (multiples < 3n) {
    const isOneRow = Math.max(...plain) <= 1;
    return inSeries(tree(plain), ...(isOneRow ? [] : [{ ...adder(bits, options), delay: 0 }]), choice(bits, options));
  }
  // The bits above the modulus fold onto its columns, each as a few digits or a share of a table.
  const digits = Math.min(signedDigits(lightestResidue(1n << BigInt(bits), modulus)).length + 0.3, 0.5 + bits / 3);
  const period = orderOfTwo(modulus, -1n, 2 * bits) ?? orderOfTwo(modulus, 1n, 2 * bits);
  const high = plain.slice(bits);
  const folded =
    high.reduce((total, height) => total + Math.min(height, 2), 0) *
    (period || high.length < 2 * bits ? digits : 0.5 + bits / 3);
  const refolding = tree(new Array<number>(bits).fill(2 + folded / bits));
  const quotient = { area: 250 * (bits + 4), delay: 900 };
  return inSeries(tree(plain), refolding, quotient, { ...adder(bits, options), delay: 0 }, choice(bits, options));
}

/** How many bits fall in each column. In a ring they wrap round; otherwise those above are dropped. */
function heightsOf(terms: readonly Term[], columns: number, isRing: boolean): number[] {
  const heights = new Array<number>(Math.max(1, columns)).fill(0);
  for (const { coefficient, factors } of terms) {
    const [a, b = 1] = factors.map(({ interval }) => width(interval));
    const digits = signedDigits(coefficient);
    // A product is added up before a coefficient that is no shift applies to it.
    const isScaledProduct = b > 1 && digits.length > 1;
    for (const { place } of digits) {
      for (let i = 0; i < a + b - 1 && (isRing || place + i < columns); i++) {
        const count = Math.min(i + 1, a, b, a + b - 1 - i);
        heights[(place + i) % heights.length] += isScaledProduct ? 1 + count / digits.length : count;
      }
    }
  }
  return heights;
}

function tree(heights: readonly number[]): Cost {
  const adders = heights.reduce((total, height) => total + Math.max(0, height - 2), 0);
  const levels = Math.log(Math.max(2, ...heights) / 2) / Math.log(1.5);
  return { area: adders * GATE_AREAS.full_adder, delay: levels * TREE_LEVEL };
}

function adder(bits: number, { goal }: LoweringOptions): Cost {
  if (goal === 'area') return { area: bits * 130, delay: 200 + 140 * bits };
  const levels = Math.log2(1 + bits);
  return { area: bits * (130 + 28 * levels), delay: 330 + 130 * levels };
}

/** A second candidate, and the choice between the two. */
function choice(bits: number, options: LoweringOptions): Cost {
  return inSeries(adder(bits, options), { area: bits * 90, delay: 420 });
}

function inSeries(...costs: Cost[]): Cost {
  return costs.reduce((a, b) => ({ area: a.area + b.area, delay: a.delay + b.delay }));
}
