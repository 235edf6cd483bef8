import { term } from '../../graph/word';
import { pow2 } from '../../math/integers';
import { core as coreOf, coreFunction } from '../characteristics/core';
import type { ReverseMethod } from '../method';
import { valueOfMultiple, weighted } from '../steps';

export const core: ReverseMethod = {
  name: 'core',
  summary: "Recovers the value from Akushsky's core function, dividing only by a power of two.",
  formula: 'C = |Σ C(Bᵢ)·xᵢ| mod 2^N; X = (P·C + Σ vᵢ·Pᵢ·xᵢ) / 2^N',
  needs: 'any moduli',
  goodFor: 'two plain sums, the first about as wide as P',
  build(graph, base, residues, range) {
    const { bits, weights } = coreFunction(base);
    graph.note('P', base.range);
    const coefficients = base.channels.map(({ cofactor }, i) => weights[i] * cofactor);
    const terms = [term(base.range, coreOf(graph, base, residues)), ...weighted(coefficients, residues)];
    return valueOfMultiple(graph, terms, pow2(bits), base, range);
  },
};
