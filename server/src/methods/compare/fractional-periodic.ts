import { periodicKey } from '../characteristics/periodic-fraction';
import type { CompareMethod } from '../method';
import { notNearPowersOfTwo } from '../needs';
import { compareByMovableKey, movable } from './keys';

export const fractionalPeriodic: CompareMethod = {
  name: 'fractional_periodic',
  summary: 'The fraction X/P with one row for each channel, since ξ/p in binary only repeats the bits of ξ.',
  formula: 'ξᵢ = |wᵢ·xᵢ|_pᵢ; tᵢ = ⌊2^N·ξᵢ/pᵢ⌋, N = lg(mP) for m odd moduli; key = |Σ tᵢ| mod 2^N',
  needs: 'moduli of the forms 2^n − 1, 2^n and 2^n + 1',
  goodFor: 'small area with four or more such moduli',
  whyNot: ({ system }) => notNearPowersOfTwo(system.base.moduli),
  build: compareByMovableKey(movable(periodicKey)),
};
