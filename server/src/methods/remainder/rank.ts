import { term } from '../../graph/word';
import { rankForm } from '../characteristics/rank';
import type { RemainderMethod } from '../method';
import { originOf, reduce, weighted } from '../steps';

export const rank: RemainderMethod = {
  name: 'rank',
  summary: 'The Chinese remainder sum taken modulo m, less the normalized rank times P.',
  formula: 'ξᵢ = |wᵢ·xᵢ|_pᵢ; rank = ⌊Σ ξᵢ/pᵢ⌋; X % m = |Σ ξᵢ·|Pᵢ|_m − rank·|P|_m|_m',
  needs: 'any moduli',
  goodFor: 'most designs: three sums for any number of channels',
  build(graph, base, { residues, interval }, divisors) {
    const origin = originOf(base, interval);
    const form = rankForm(graph, base, residues, origin, interval.high);
    return divisors.map((m) => {
      const cofactors = base.channels.map(({ cofactor }) => cofactor % m);
      graph.note(`|Pᵢ|_${m}`, cofactors);
      graph.note(`|P|_${m}`, base.range % m);
      const terms = [...weighted(cofactors, form.xi), term(-(base.range % m), form.rank), term(origin)];
      return reduce(graph, `mod_${m}`, terms, m);
    });
  },
};
