import { reduceByBarrett } from '../forward/barrett';
import type { MultiplyMethod } from '../method';
import { withReducer } from './products';

export const barrett: MultiplyMethod = {
  name: 'barrett',
  summary: "The full product, reduced by Barrett's quotient estimate.",
  formula: 'product = a·b; q estimates product/p with μ = ⌊2^n/p⌋; product − q·p is below 3p',
  needs: 'any moduli',
  goodFor: 'wide moduli of no special form',
  build: withReducer(reduceByBarrett),
};
