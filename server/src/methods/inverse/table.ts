import { tryInverse } from '../../math/integers';
import type { InverseMethod } from '../method';
import { tableTooLarge } from '../needs';

export const table: InverseMethod = {
  name: 'table',
  summary: "Looks the inverse up in a table that Euclid's algorithm fills at compile time.",
  formula: 'inverse = |a⁻¹|_p, or 0 where gcd(a, p) > 1',
  needs: 'moduli of up to 12 bits',
  goodFor: 'most designs',
  whyNot: ({ system }) => tableTooLarge(system.moduli),
  build: (graph, modulus, a) => graph.table('inverse', [a], (value) => tryInverse(value, modulus) ?? 0n),
};
