import { periodicKey } from '../characteristics/periodic-fraction';
import type { SignMethod } from '../method';
import { notNearPowersOfTwo } from '../needs';
import { signFromTopBit } from './top-bit';

export const fractionalPeriodic: SignMethod = {
  name: 'fractional_periodic',
  summary: 'The top bit of the fraction X/P, from one row of repeated bits for each channel.',
  formula: 'ξᵢ = |wᵢ·xᵢ|_pᵢ; tᵢ = ⌊2^N·ξᵢ/pᵢ⌋; key = |Σ tᵢ| mod 2^N; negative if key ≥ 2^(N−1)',
  needs: 'moduli of the forms 2^n − 1, 2^n and 2^n + 1',
  goodFor: 'small area with such moduli',
  whyNot: ({ system }) => notNearPowersOfTwo(system.base.moduli),
  build: (graph, base, { residues }) => signFromTopBit(graph, base, residues, periodicKey),
};
