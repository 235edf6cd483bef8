import { reduceByRing } from '../forward/ring';
import type { MultiplyMethod } from '../method';
import { withReducer } from './products';

export const ring: MultiplyMethod = {
  name: 'ring',
  summary: 'The full product, reduced by a finite-ring network.',
  formula: 'product = a·b; layer = Σ bitⱼ·|2^j|_p until the value is below 2p; then one conditional subtraction',
  needs: 'any moduli',
  goodFor: 'an ordinary multiplier followed by regular layers',
  build: withReducer(reduceByRing),
};
