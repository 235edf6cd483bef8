import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import { exactLog2, inverse, mod, pow2 } from '../../math/integers';
import { interval, type Interval } from '../../math/interval';
import type { ReverseMethod } from '../method';
import { powerOfTwoChannel } from '../needs';
import { scaled } from '../steps';

/** The channels of 2^n - 1, 2^k and 2^n + 1. */
export interface SpecialSet {
  readonly n: number;
  readonly k: number;
  readonly channels: readonly [number, number, number];
}

export const special: ReverseMethod = {
  name: 'special',
  summary: 'The closed form for {2^n − 1, 2^k, 2^n + 1}: rotations, inversions and one end-around adder.',
  formula: 'Y = |α·a + β·b + γ·c| mod 2^2n − 1 for the residues a, b, c of 2^n − 1, 2^k, 2^n + 1; X = b + 2^k·Y',
  needs: 'exactly the moduli 2^n − 1, 2^k and 2^n + 1, in any order',
  goodFor: 'the fastest and smallest converter, where it applies',
  whyNot: ({ system: { base } }) =>
    base.moduli.length === 3 && findSpecialSet(base.moduli)
      ? undefined
      : `{${base.moduli.join(', ')}} is not of the form {2^n - 1, 2^k, 2^n + 1}`,
  build(graph, base, residues, range) {
    const set = base.moduli.length === 3 ? findSpecialSet(base.moduli) : undefined;
    if (!set) throw new RangeError(`{${base.moduli.join(', ')}} is not a special set`);
    return specialValue(graph, 'X', set, residues, range);
  },
};

export function findSpecialSet(moduli: readonly bigint[]): SpecialSet | undefined {
  const even = powerOfTwoChannel(moduli);
  const k = even < 0 ? undefined : exactLog2(moduli[even]);
  for (const [minus, modulus] of moduli.entries()) {
    const n = exactLog2(modulus + 1n);
    const plus = moduli.indexOf(modulus + 2n);
    if (k !== undefined && n !== undefined && plus >= 0) return { n, k, channels: [minus, even, plus] };
  }
  return undefined;
}

export function specialValue(
  graph: WordGraph,
  name: string,
  set: SpecialSet,
  residues: readonly Word[],
  range: Interval,
): Word {
  const [a, b, c] = set.channels.map((channel) => residues[channel]);
  const high = highPart(graph, set, [a, b, c], range);
  return graph.sum(name, [term(1n, b), term(pow2(set.k), high)], range);
}

/** Y, the floor of X / 2^k. */
function highPart(graph: WordGraph, set: SpecialSet, [a, b, c]: readonly Word[], range: Interval): Word {
  const { n, k } = set;
  const modulus = pow2(2 * n) - 1n;
  const terms = highTerms(graph, set, [a, b, c]);
  const { low, high } = interval(range.low >> BigInt(k), range.high >> BigInt(k));
  if (low >= 0n && high < modulus) return graph.sumMod('Y', terms, modulus, { low, high });

  // An end-around adder counts from 0, so Y is taken as its distance below a top. For a top of 2^(2n-1) - 1, the
  // subtraction only inverts bits.
  const below = (name: string, top: bigint): Word => {
    const distance = graph.sumMod(`${name}_distance`, [term(top), ...scaled(-1n, terms)], modulus);
    return graph.sum(name, [term(top), term(-1n, distance)]);
  };
  const half = modulus / 2n;
  if (low >= -half && high <= half) return graph.within('', below('Y', half), { low, high });
  if (high - low < modulus) return graph.within('', below('Y', high), { low, high });

  // Y takes one value more than the modulus tells apart, as in a signed system: its two ends are congruent.
  const upper = below('upper', high);
  if (k <= n && range.low === -modulus * pow2(k - 1)) {
    return graph.select('Y', isNearMostNegative(graph, k, [a, b, c]), [upper, graph.constant(low)]);
  }
  const atTop = graph.equal('', upper, graph.constant(high));
  const isLate = graph.not('', graph.less('', b, graph.constant(mod(range.low, pow2(k)))));
  return graph.select('Y', graph.all('at_low_end', [atTop, isLate]), [upper, graph.constant(low)]);
}

function highTerms(graph: WordGraph, { n, k }: SpecialSet, [a, b, c]: readonly Word[]): Term[] {
  const modulus = pow2(2 * n) - 1n;
  const unshift = inverse(pow2(k), modulus);
  const rotation = mod(pow2(n - 1) * unshift, modulus);
  const [alpha, beta, gamma] = [
    mod(rotation * (pow2(n) + 1n), modulus),
    -unshift,
    mod(rotation * (pow2(n) - 1n), modulus),
  ];
  graph.note('α, β, γ', [alpha, beta, gamma]);
  return [term(alpha, a), term(beta, b), term(gamma, c)];
}

/** X = -P/2 + j, for j below 2^(k-1), has the residues j, 2^(k-1) + j and j, so this is known before the sum is. */
function isNearMostNegative(graph: WordGraph, k: number, [a, b, c]: readonly Word[]): Word {
  const j = k > 1 ? graph.field('', b, 0, k - 1) : graph.constant(0n);
  return graph.all('at_low_end', [graph.field('', b, k - 1, 1), graph.equal('', a, j), graph.equal('', c, j)]);
}
