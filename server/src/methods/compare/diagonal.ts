import { diagonal as diagonalOf } from '../characteristics/diagonal';
import type { CompareMethod } from '../method';
import { compareByKey, narrowestChannel, tieBrokenKey } from './keys';

export const diagonal: CompareMethod = {
  name: 'diagonal',
  summary: 'The diagonal function, then one residue to break ties.',
  formula: 'D = Σ ⌊X/pᵢ⌋ = |Σ kᵢ·xᵢ|_SQ; key = D, then the residue of the smallest modulus',
  needs: 'any moduli',
  goodFor: 'moduli whose SQ is 2^n or 2^n − 1',
  build: compareByKey(tieBrokenKey(diagonalOf, (base) => narrowestChannel(base, () => true))),
};
