import { sequentialDigits, valueOfDigits } from '../characteristics/mixed-radix';
import type { ReverseMethod } from '../method';

export const mrc: ReverseMethod = {
  name: 'mrc',
  summary: 'Mixed-radix conversion, one digit after another.',
  formula: 'for i < j, xⱼ ← |(xⱼ − xᵢ)·pᵢ⁻¹|_pⱼ, which leaves the digits dᵢ; X = Σ dᵢ·Wᵢ',
  needs: 'any moduli; their order changes the cost',
  goodFor: 'small area and deep pipelines: nothing is reduced modulo P',
  digits: sequentialDigits,
  build: (graph, base, residues, range) => valueOfDigits(graph, base, sequentialDigits(graph, base, residues), range),
};
