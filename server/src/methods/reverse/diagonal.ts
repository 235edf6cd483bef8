import { term } from '../../graph/word';
import { sum } from '../../math/integers';
import { diagonal as diagonalOf } from '../characteristics/diagonal';
import type { ReverseMethod } from '../method';
import { valueOfMultiple, weighted } from '../steps';

export const diagonal: ReverseMethod = {
  name: 'diagonal',
  summary: 'Recovers the value from the diagonal function.',
  formula: 'D = |Σ kᵢ·xᵢ|_SQ, SQ = Σ Pᵢ, kᵢ = |−pᵢ⁻¹|_SQ; X = (P·D + Σ Pᵢ·xᵢ) / SQ',
  needs: 'any moduli',
  goodFor: 'moduli whose SQ is 2^n or 2^n − 1',
  build(graph, base, residues, range) {
    const cofactors = base.channels.map((channel) => channel.cofactor);
    graph.note('P', base.range);
    graph.note('Pᵢ', cofactors);
    const terms = [term(base.range, diagonalOf(graph, base, residues)), ...weighted(cofactors, residues)];
    return valueOfMultiple(graph, terms, sum(cofactors), base, range);
  },
};
