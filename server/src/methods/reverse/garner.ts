import { term } from '../../graph/word';
import { inverse } from '../../math/integers';
import type { ReverseMethod } from '../method';
import { scaled, valueInRange } from '../steps';

export const garner: ReverseMethod = {
  name: 'garner',
  summary: 'Builds the value up one modulus at a time.',
  formula: 'from X0 = x0: dᵢ = |(xᵢ − Xᵢ₋₁)·Wᵢ⁻¹|_pᵢ; Xᵢ = Xᵢ₋₁ + dᵢ·Wᵢ',
  needs: 'any moduli; their order changes the cost',
  goodFor: 'two or three channels, and only n − 1 inverses',
  build(graph, base, residues, range) {
    const inverses = base.channels.map(({ radix, modulus }) => inverse(radix, modulus));
    graph.note(
      'Wᵢ',
      base.channels.map((channel) => channel.radix),
    );
    graph.note('|Wᵢ⁻¹|_pᵢ', inverses);
    let terms = [term(1n, residues[0])];
    for (let i = 1; i < residues.length; i++) {
      const { radix, modulus } = base.channels[i];
      const known = i === 1 ? residues[0] : graph.sum(`X${i - 1}`, terms);
      const digit = graph.sumMod(`d${i}`, scaled(inverses[i], [term(1n, residues[i]), term(-1n, known)]), modulus);
      terms = [term(1n, known), term(radix, digit)];
    }
    return valueInRange(graph, terms, base, range);
  },
};
