import { sequentialDigits } from '../characteristics/mixed-radix';
import type { CompareMethod } from '../method';
import { compareByKey, digitKey } from './keys';

export const mrc: CompareMethod = {
  name: 'mrc',
  summary: 'Compares the mixed-radix digits, highest first.',
  formula: 'key = the digits dᵢ side by side, from the reverse method mrc',
  needs: 'any moduli',
  goodFor: 'small area: no sum is wider than a channel',
  build: compareByKey(digitKey(sequentialDigits)),
};
