import { term } from '../../graph/word';
import type { MultiplyMethod } from '../method';
import { tableTooLarge } from '../needs';
import { withMultiplier } from './products';

export const quarterSquare: MultiplyMethod = {
  name: 'quarter_square',
  summary: 'The difference of two quarter squares from tables.',
  formula: 'r = |⌊(a + b)²/4⌋ − ⌊(a − b)²/4⌋|_p',
  needs: 'moduli of up to 11 bits',
  goodFor: 'small moduli that are not prime, with tables in place of a multiplier',
  whyNot: ({ system }) => tableTooLarge(system.moduli, 1),
  build: withMultiplier((graph, modulus, a, b, prefix) =>
    [1n, -1n].map((sign) => {
      const name = prefix + (sign > 0n ? 'sum' : 'difference');
      const operand = graph.sum(name, [term(1n, a), term(sign, b)]);
      return term(
        sign,
        graph.table(`${name}_square`, [operand], (x) => ((x * x) / 4n) % modulus),
      );
    }),
  ),
};
