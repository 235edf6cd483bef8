import { term, type Term } from '../../graph/word';
import { width } from '../../math/interval';
import type { MultiplyMethod } from '../method';
import { scaled } from '../steps';
import { withMultiplier } from './products';

export const interleaved: MultiplyMethod = {
  name: 'interleaved',
  summary: 'Doubles, adds and reduces for each bit of the multiplier.',
  formula: 'from the top bit of b down, accⱼ = |2·accⱼ₊₁ + bⱼ·a|_p',
  needs: 'any moduli',
  goodFor: 'deep pipelines: no word is more than two bits wider than p',
  build: withMultiplier((graph, modulus, a, b, prefix) => {
    let total: Term[] = [];
    for (let j = width(b.interval) - 1; j >= 0; j--) {
      const row = term(1n, graph.field('', b, j, 1), a);
      total = [term(1n, graph.sumMod(`${prefix}acc${j}`, [...scaled(2n, total), row], modulus))];
    }
    return total;
  }),
};
