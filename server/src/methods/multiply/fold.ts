import type { MultiplyMethod } from '../method';

export const fold: MultiplyMethod = {
  name: 'fold',
  summary: 'Puts the partial products and all addends into one modular sum.',
  formula: 'r = |Σ aᵢ·bⱼ·|2^(i+j)|_p + addends|_p',
  needs: 'any moduli',
  goodFor: 'most designs; a whole dot product is reduced only once',
  build: (graph, modulus, terms) => graph.sumMod('r', terms, modulus),
};
