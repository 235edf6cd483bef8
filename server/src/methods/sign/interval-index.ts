import { modulusTooSmall } from '../characteristics/interval-index';
import { intervalKey } from '../compare/interval-index';
import { signByKey } from '../compare/keys';
import type { SignMethod } from '../method';

export const intervalIndex: SignMethod = {
  name: 'interval_index',
  summary: "The digits from Kolyada's structure against those of the largest positive value.",
  formula: 'key = the digits dₗ side by side; negative if the key exceeds that of ⌈P/2⌉ − 1',
  needs: 'the modulus of channel i, counted from 0, is at least i',
  goodFor: 'many channels, with no sum wider than a channel',
  whyNot: ({ system }) => modulusTooSmall(system.base.moduli),
  build: signByKey(intervalKey),
};
