import { exactKey, tightKey } from '../characteristics/fraction';
import type { SignMethod } from '../method';
import { signFromTopBit } from './top-bit';

export const fractionalTight: SignMethod = {
  name: 'fractional_tight',
  summary: 'The top bit of the fraction X/P, with the fewest bits that keep the order.',
  formula: 'key = |Σ kᵢ·xᵢ| mod 2^N, kᵢ = ⌊2^N·wᵢ/pᵢ⌋, N ≥ lg(nP − n); negative if key ≥ 2^(N−1)',
  needs: 'any moduli',
  goodFor: 'most designs: one short sum and no comparator',
  build: (graph, base, { residues }) =>
    signFromTopBit(graph, base, residues, residues.length > 1 ? tightKey : exactKey),
};
