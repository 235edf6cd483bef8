import { term } from '../../graph/word';
import { createBase } from '../../math/base';
import { inverse } from '../../math/integers';
import type { CompareMethod } from '../method';
import { noPowerOfTwo, powerOfTwoChannel } from '../needs';
import { scaled, upTo, without } from '../steps';
import { tightKeyFrom } from './fractional-tight';
import { compareByMovableKey, joinKey } from './keys';

export const fractionalEven: CompareMethod = {
  name: 'fractional_even',
  summary: 'Takes the residue of 2^t as the low bits, and a tight key of the rest over the odd moduli.',
  formula: 'yᵢ = |(xᵢ − e)·2^−t|_pᵢ, e the residue of 2^t; the key is the fractional_tight key of the yᵢ, then e',
  needs: 'a modulus 2^t',
  goodFor: 'a large power of two, whose bits need no sum',
  whyNot: ({ system }) => noPowerOfTwo(system.base.moduli),
  build: compareByMovableKey((origin) => (graph, base, residues, prefix) => {
    const even = powerOfTwoChannel(base.moduli);
    const { modulus: power, width: t } = base.channels[even];
    const low = graph.sumMod(`${prefix}e`, [term(1n, residues[even]), term(-origin)], power);
    const odd = without(upTo(residues.length), even);
    if (odd.length === 0) return low;
    const inverses = odd.map((i) => inverse(power, base.moduli[i]));
    graph.note('|2^−t|_pᵢ', inverses);
    const quotient = odd.map((i, j) => {
      const difference = [term(1n, residues[i]), term(-1n, low), term(-origin)];
      return graph.sumMod(`${prefix}y${i}`, scaled(inverses[j], difference), base.moduli[i]);
    });
    const high = tightKeyFrom(0n)(graph, createBase(without(base.moduli, even)), quotient, `${prefix}odd_`);
    return joinKey(graph, prefix, high, [[low, t]]);
  }),
};
