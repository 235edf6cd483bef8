import { interval } from '../../math/interval';
import type { CompareMethod } from '../method';
import { noPowerOfTwo } from '../needs';
import { crtEvenValue } from '../reverse/crt-even';
import { compareByMovableKey } from './keys';

export const crtEven: CompareMethod = {
  name: 'crt_even',
  summary: 'Converts both operands to binary, with the residue of 2^k as their low bits.',
  formula: 'key = X = e + 2^k·|Σ ⌊Bᵢ/2^k⌋·xᵢ|_H, H = P/2^k',
  needs: 'a modulus 2^k',
  goodFor: 'odd moduli whose product is 2^n − 1, as in {2^n − 1, 2^n, 2^n + 1}',
  whyNot: ({ system }) => noPowerOfTwo(system.base.moduli),
  build: compareByMovableKey(
    (origin) => (graph, base, residues, prefix) =>
      crtEvenValue(graph, base, residues, interval(origin, origin + base.range - 1n), prefix),
  ),
};
