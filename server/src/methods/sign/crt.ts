import { crtKey } from '../compare/crt';
import { signByKey } from '../compare/keys';
import type { SignMethod } from '../method';

export const crt: SignMethod = {
  name: 'crt',
  summary: 'Converts to binary and compares with half the range.',
  formula: 'X = |Σ Bᵢ·xᵢ|_P; negative if X ≥ ⌈P/2⌉',
  needs: 'any moduli',
  goodFor: 'a baseline for the others',
  build: signByKey(crtKey(0n)),
};
