import { term } from '../../graph/word';
import type { Base } from '../../math/base';
import { inverse } from '../../math/integers';
import type { ReverseMethod } from '../method';

export const newCrt: ReverseMethod = {
  name: 'new_crt',
  summary: "Wang's New CRT I, on the differences of neighbouring residues.",
  formula: 'kᵢ = |Wᵢ⁻¹| mod P/Wᵢ; X = |x0 + Σ kᵢ·(xᵢ − xᵢ₋₁)·Wᵢ|_P',
  needs: 'any moduli',
  goodFor: 'one sum whose constants are short for moduli near a power of two',
  build(graph, base, residues, range) {
    const factors = newCrtFactors(base);
    graph.note(
      'Wᵢ',
      base.channels.slice(1).map((channel) => channel.radix),
    );
    graph.note('kᵢ', factors);
    const terms = factors.map((factor, i) => {
      const difference = graph.sum(`difference${i + 1}`, [term(1n, residues[i + 1]), term(-1n, residues[i])]);
      return term(factor * base.channels[i + 1].radix, difference);
    });
    return graph.sumMod('X', [term(1n, residues[0]), ...terms], base.range, range);
  },
};

/** For each channel but the first, the inverse of the moduli before it modulo all the rest. */
export function newCrtFactors({ channels, range }: Base): bigint[] {
  return channels.slice(1).map(({ radix }) => inverse(radix, range / radix));
}
