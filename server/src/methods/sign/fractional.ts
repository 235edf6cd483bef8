import { exactKey } from '../characteristics/fraction';
import type { SignMethod } from '../method';
import { signFromTopBit } from './top-bit';

export const fractional: SignMethod = {
  name: 'fractional',
  summary: 'The top bit of the fraction X/P.',
  formula: 'key = |Σ kᵢ·xᵢ| mod 2^N, kᵢ = ⌈2^N·wᵢ/pᵢ⌉, N ≥ lg(Pρ); negative if key ≥ 2^(N−1)',
  needs: 'any moduli',
  goodFor: 'one sum and no comparator',
  build: (graph, base, value) => signFromTopBit(graph, base, value.residues, exactKey),
};
