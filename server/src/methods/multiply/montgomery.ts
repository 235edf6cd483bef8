import { term } from '../../graph/word';
import { bitLength, inverse, mod, pow2 } from '../../math/integers';
import type { MultiplyMethod } from '../method';
import { exactProduct, withMultiplier } from './products';

export const montgomery: MultiplyMethod = {
  name: 'montgomery',
  summary: 'Adds the multiple of p that clears the low bits, and shifts them out.',
  formula: 'u = |a·b·p′|_R, p′ = |−p⁻¹|_R; t = (a·b + u·p)/R; the closing sum undoes the division: r = |t·|R|_p|_p',
  needs: 'odd moduli',
  goodFor: 'wide odd moduli, with no quotient to estimate',
  whyNot({ system }) {
    const even = system.moduli.find((modulus) => modulus % 2n === 0n);
    return even === undefined ? undefined : `the modulus ${even} is even`;
  },
  build: withMultiplier((graph, modulus, a, b, prefix) => {
    const k = bitLength(modulus);
    const radix = pow2(k);
    const factor = mod(-inverse(modulus, radix), radix);
    graph.note('R', radix);
    graph.note('p′', factor);
    const product = exactProduct(graph, `${prefix}product`, a, b);
    const u = graph.sumMod(`${prefix}u`, [term(factor, graph.field('', product, 0, k))], radix);
    const t = graph.shiftRight(`${prefix}t`, graph.sum('', [term(1n, product), term(modulus, u)]), k);
    return [term(radix % modulus, t)];
  }),
};
