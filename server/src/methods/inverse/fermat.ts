import { term } from '../../graph/word';
import type { InverseMethod } from '../method';
import { notPrime } from '../needs';
import { power } from './power';

export const fermat: InverseMethod = {
  name: 'fermat',
  summary: "Fermat's little theorem, by squaring and multiplying.",
  formula: 'inverse = |a^(p−2)|_p, from squareⱼ = a^(2^j)',
  needs: 'prime moduli',
  goodFor: 'primes too wide for a table',
  whyNot: ({ system }) => notPrime(system.moduli),
  build(graph, modulus, a) {
    // Any positive power of 0 is 0. Only modulo 2 is the exponent 0, and there each residue is its own result.
    const result = modulus === 2n ? a : power(graph, modulus, a, modulus - 2n);
    return graph.sumMod('inverse', [term(1n, result)], modulus);
  },
};
