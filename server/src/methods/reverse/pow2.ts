import { term } from '../../graph/word';
import { ceilLog2, inverse, mod, pow2 } from '../../math/integers';
import type { ReverseMethod } from '../method';
import { noPowerOfTwo, powerOfTwoChannel } from '../needs';
import { upTo, weighted, without } from '../steps';

export const powerOfTwo: ReverseMethod = {
  name: 'pow2',
  summary: 'Lets the modulus 2^k absorb the rank, so that the sum is X or X + P.',
  formula:
    'H = P/2^k, Hᵢ = H/pᵢ, s = k − lg m for m odd moduli; yᵢ = |xᵢ·(2^s·Hᵢ)⁻¹|_pᵢ; z = |x·H⁻¹ − 2^s·Σ yᵢ·pᵢ⁻¹| mod 2^k; X = |2^s·Σ Hᵢ·yᵢ + H·z|_P',
  needs: 'a modulus 2^k that is at least the number of other moduli',
  goodFor: 'many channels with a single final correction',
  whyNot({ system: { base } }) {
    const even = base.moduli[powerOfTwoChannel(base.moduli)] as bigint | undefined;
    const others = base.moduli.length - 1;
    if (even === undefined || even >= others) return noPowerOfTwo(base.moduli);
    return `the modulus ${even} is less than ${others}, the number of odd moduli`;
  },
  build(graph, base, residues, range) {
    const even = powerOfTwoChannel(base.moduli);
    const { modulus: power, cofactor: oddProduct, weight, width: k } = base.channels[even];
    const odd = without(upTo(residues.length), even);
    const s = k - ceilLog2(BigInt(Math.max(1, odd.length)));
    const places = odd.map((i) => (pow2(s) * oddProduct) / base.moduli[i]);
    const factors = odd.map((i, j) => inverse(places[j], base.moduli[i]));
    const cancels = odd.map((i) => mod(-pow2(s) * inverse(base.moduli[i], power), power));
    graph.note('H', oddProduct);
    graph.note('s', BigInt(s));
    graph.note('2^s·Hᵢ', places);
    graph.note('|(2^s·Hᵢ)⁻¹|_pᵢ', factors);
    const y = odd.map((i, j) => graph.sumMod(`y${i}`, [term(factors[j], residues[i])], base.moduli[i]));
    const z = graph.sumMod('z', [term(weight, residues[even]), ...weighted(cancels, y)], power);
    return graph.sumMod('X', [...weighted(places, y), term(oddProduct, z)], base.range, range);
  },
};
