import { exactKey } from '../characteristics/fraction';
import type { CompareMethod } from '../method';
import { compareByMovableKey, movable } from './keys';

export const fractional: CompareMethod = {
  name: 'fractional',
  summary: 'The fraction X/P, exact enough to convert back.',
  formula: 'key = |Σ kᵢ·xᵢ| mod 2^N, kᵢ = ⌈2^N·wᵢ/pᵢ⌉, N = lg(Pρ)',
  needs: 'any moduli',
  goodFor: 'the classical approximate method, made exact',
  build: compareByMovableKey(movable(exactKey)),
};
