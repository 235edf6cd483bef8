import { term } from '../../graph/word';
import { intervalForm, modulusTooSmall } from '../characteristics/interval-index';
import type { ReverseMethod } from '../method';
import { valueInRange, weighted } from '../steps';

export const intervalIndex: ReverseMethod = {
  name: 'interval_index',
  summary: "Kolyada's interval-modular form, whose one-bit corrections ripple like carries.",
  formula:
    'each order l gives (r̂ₗ, Îₗ) = divmod(Σ Rᵢ, pₗ); (Θₗ, dₗ) = divmod(r̂ₗ₋₁ + Îₗ + Θₗ₋₁, pₗ); I = Îₙ − pₙ·Θₙ; X = Σ Mᵢ·ξᵢ + Wₙ·I',
  needs: 'the modulus of channel i, counted from 0, is at least i',
  goodFor: 'digits of many channels in logarithmic depth',
  whyNot: ({ system }) => modulusTooSmall(system.base.moduli),
  digits: (graph, base, residues) => [...intervalForm(graph, base, residues).digits],
  build(graph, base, residues, range) {
    const { radix } = base.channels[residues.length - 1];
    const places = base.moduli.slice(0, -1).map((modulus) => radix / modulus);
    graph.note('Mᵢ', places);
    graph.note('Wₙ', radix);
    const { xi, index } = intervalForm(graph, base, residues);
    const terms = [...weighted(places, xi), term(radix, index)];
    return valueInRange(graph, terms, base, range);
  },
};
