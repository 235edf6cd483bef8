import { term } from '../../graph/word';
import { rankForm } from '../characteristics/rank';
import type { ReverseMethod } from '../method';
import { originOf, weighted } from '../steps';

export const rank: ReverseMethod = {
  name: 'rank',
  summary: 'Works out how many times P to subtract, so that nothing is reduced modulo P.',
  formula: 'ξᵢ = |wᵢ·xᵢ|_pᵢ; rank = ⌊Σ ξᵢ/pᵢ⌋ = ⌊Σ ⌈2^N/pᵢ⌉·ξᵢ / 2^N⌋; X = Σ Pᵢ·ξᵢ − rank·P',
  needs: 'any moduli',
  goodFor: 'values that leave part of the range unused, which makes N small',
  build(graph, base, residues, range) {
    const origin = originOf(base, range);
    const cofactors = base.channels.map((channel) => channel.cofactor);
    graph.note('P', base.range);
    graph.note('Pᵢ', cofactors);
    const form = rankForm(graph, base, residues, origin, range.high);
    return graph.sum('X', [...weighted(cofactors, form.xi), term(-base.range, form.rank), term(origin)], range);
  },
};
