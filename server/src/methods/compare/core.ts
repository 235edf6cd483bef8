import { core as coreOf, coreFunction } from '../characteristics/core';
import type { CompareMethod } from '../method';
import { compareByKey, narrowestChannel, tieBrokenKey } from './keys';

/** The core rises whenever a residue with a weight wraps to 0, so within one core that residue rises. */
export const coreKey = tieBrokenKey(coreOf, (base) => {
  const { weights } = coreFunction(base);
  return narrowestChannel(base, (channel) => weights[channel] !== 0n);
});

export const core: CompareMethod = {
  name: 'core',
  summary: "Akushsky's core function, then one residue to break ties.",
  formula: 'C = Σ vᵢ·⌊X/pᵢ⌋ = |Σ C(Bᵢ)·xᵢ| mod 2^N; key = C, then a residue whose vᵢ is not 0',
  needs: 'any moduli',
  goodFor: 'one plain sum, often the narrowest',
  build: compareByKey(coreKey),
};
