import { pirlo as pirloOf } from '../characteristics/pirlo';
import type { CompareMethod } from '../method';
import { compareByKey, tieBrokenKey } from './keys';

export const pirlo: CompareMethod = {
  name: 'pirlo',
  summary: 'The quotient by the last modulus, then its residue.',
  formula: 'Pi = ⌊X/pₙ⌋ = |Σ ⌊Bᵢ/pₙ⌋·xᵢ|_Pₙ; key = Pi, then xₙ',
  needs: 'any moduli',
  goodFor: 'a large last modulus, or {2^n − 1, 2^n + 1, 2^k} in that order',
  build: compareByKey(tieBrokenKey(pirloOf, (base) => base.moduli.length - 1)),
};
