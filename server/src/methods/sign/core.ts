import { coreKey } from '../compare/core';
import { signByKey } from '../compare/keys';
import type { SignMethod } from '../method';

export const core: SignMethod = {
  name: 'core',
  summary: 'The core and its tie-break against those of the largest positive value.',
  formula: 'C = |Σ C(Bᵢ)·xᵢ| mod 2^N; key = C, then a residue; negative if the key exceeds that of ⌈P/2⌉ − 1',
  needs: 'any moduli',
  goodFor: 'one narrow plain sum',
  build: signByKey(coreKey),
};
