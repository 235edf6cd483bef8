import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { exactLog2, inverse, mod, pow2 } from '../../math/integers';
import type { Interval } from '../../math/interval';
import type { ReverseMethod } from '../method';
import { powerOfTwoChannel } from '../needs';
import { highPart } from './high-part';

/** The channels of 2^n - 1, 2^k and 2^n + 1. */
export interface SpecialSet {
  readonly n: number;
  readonly k: number;
  readonly channels: readonly [number, number, number];
}

export const special: ReverseMethod = {
  name: 'special',
  summary: 'The closed form for {2^n − 1, 2^k, 2^n + 1}: rotations, inversions and one end-around adder.',
  formula:
    'a, b, c are the residues of 2^n − 1, 2^k, 2^n + 1; C = |c|_2^n, D = min(c, 2^n − 1); Y = |α·a + β·b + γ·(2^n·C − D)| mod (2^2n − 1); X = b + 2^k·Y',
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
  { n, k, channels }: SpecialSet,
  residues: readonly Word[],
  range: Interval,
): Word {
  const [a, b, c] = channels.map((channel) => residues[channel]);
  const modulus = pow2(2 * n) - 1n;
  const unshift = inverse(pow2(k), modulus);
  const gamma = mod(pow2(n - 1) * unshift, modulus);
  const alpha = mod(gamma * (pow2(n) + 1n), modulus);
  graph.note('α, β, γ', [alpha, -unshift, gamma]);
  // c·(2^n - 1) is 2^n·C - D. With the top bit of c merged into D, the sum has only three rows.
  const lowBits = graph.field('C', c, 0, n);
  const capped = graph.select('D', graph.field('', c, n, 1), [lowBits, graph.constant(pow2(n) - 1n)]);
  const terms = [
    term(alpha, a),
    term(-unshift, b),
    term(mod(gamma << BigInt(n), modulus), lowBits),
    term(-gamma, capped),
  ];
  const split = { k, low: b, oddModuli: [pow2(n) - 1n, pow2(n) + 1n], oddResidues: [a, c] };
  return graph.sum(name, [term(1n, b), term(pow2(k), highPart(graph, split, terms, range))], range);
}
