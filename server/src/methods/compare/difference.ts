import { term, type Word } from '../../graph/word';
import { add, encloses, interval, negate } from '../../math/interval';
import type { CompareMethod, ResidueValue } from '../method';
import { largestPositive } from './keys';

export const difference: CompareMethod = {
  name: 'difference',
  summary: 'Subtracts in residues and takes signs, by the chosen sign method.',
  formula: 'a < b if a − b is negative; where a − b may not fit, the signs of a and b decide when they differ',
  needs: 'any moduli',
  goodFor: 'operands whose difference fits the system: one sign in place of two keys',
  build(graph, { base, signed }, a, b, methods) {
    const halves = interval(largestPositive(base) + 1n - base.range, largestPositive(base));
    // An unsigned value is "negative" in the upper half of the range.
    const negative = (name: string, { residues, interval: range }: ResidueValue): Word => {
      if (range.low >= 0n && range.high <= halves.high) return graph.constant(0n);
      if (range.high < 0n ? range.low >= halves.low : range.low > halves.high && range.high < base.range)
        return graph.constant(1n);
      const sign = methods.pick('sign').build(graph, base, { residues, interval: halves });
      return graph.within(name, sign, sign.interval);
    };
    const residues = base.moduli.map((modulus, i) =>
      graph.sumMod(`z${i}`, [term(1n, a.residues[i]), term(-1n, b.residues[i])], modulus),
    );
    const fits = encloses(halves, add(a.interval, negate(b.interval)));
    const below = negative(fits ? 'less' : 'z_negative', { residues, interval: halves });
    if (fits) return below;
    const signs = [negative('a_negative', a), negative('b_negative', b)];
    return graph.select('less', graph.parity('signs_differ', signs), [below, signs[signed ? 0 : 1]]);
  },
};
