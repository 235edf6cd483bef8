import { term } from '../../graph/word';
import { lcm, max } from '../../math/integers';
import { factorize } from '../../math/primes';
import type { InverseMethod } from '../method';
import { power } from './power';

export const euler: InverseMethod = {
  name: 'euler',
  summary: "Euler's theorem with Carmichael's exponent, for moduli that are not prime.",
  formula: 'inverse = |a^(λ(p)−1)|_p if its product with a is 1, or else 0',
  needs: 'moduli that the compiler can factor',
  goodFor: 'composite moduli too wide for a table',
  whyNot({ system }) {
    const hard = system.moduli.find((modulus) => factorize(modulus).rest !== 1n);
    return hard === undefined ? undefined : `the modulus ${hard} is too hard to factor`;
  },
  build(graph, modulus, a) {
    const lambda = carmichael(modulus);
    graph.note('λ(p)', lambda);
    const candidate = power(graph, modulus, a, max(1n, lambda - 1n));
    const check = graph.sumMod('check', [term(1n, candidate, a)], modulus);
    return graph.select('inverse', graph.equal('exists', check, graph.constant(1n)), [graph.constant(0n), candidate]);
  },
};

/** The least λ with a^λ = 1 for every a that has an inverse. */
function carmichael(modulus: bigint): bigint {
  return factorize(modulus)
    .factors.map(({ prime, exponent }) => {
      const totient = (prime - 1n) * prime ** BigInt(exponent - 1);
      return prime === 2n && exponent > 2 ? totient / 2n : totient;
    })
    .reduce(lcm, 1n);
}
