import { intervalForm, modulusTooSmall } from '../characteristics/interval-index';
import type { CompareMethod } from '../method';
import { compareByKey, digitKey } from './keys';

export const intervalKey = digitKey(
  (graph, base, residues, prefix) => intervalForm(graph, base, residues, prefix).digits,
);

export const intervalIndex: CompareMethod = {
  name: 'interval_index',
  summary: "Compares the mixed-radix digits from Kolyada's structure.",
  formula: 'key = the digits dₗ side by side; (Θₗ, dₗ) = divmod(r̂ₗ₋₁ + Îₗ + Θₗ₋₁, pₗ)',
  needs: 'the modulus of channel i, counted from 0, is at least i',
  goodFor: 'many channels, with no sum wider than a channel',
  whyNot: ({ system }) => modulusTooSmall(system.base.moduli),
  build: compareByKey(intervalKey),
};
