import { term } from '../../graph/word';
import { fractionKey, fractionOf, tightFraction } from '../characteristics/fraction';
import type { CompareMethod } from '../method';
import { compareByMovableKey, type KeyFrom } from './keys';

export const tightKey: KeyFrom = (origin) => (graph, base, residues, prefix) => {
  // With one modulus the rounded sum need not rise at all, and the residue is already a key.
  if (base.moduli.length === 1) return graph.sumMod(`${prefix}key`, [term(1n, residues[0]), term(-origin)], base.range);
  const fraction = tightFraction(base);
  return fractionKey(graph, `${prefix}key`, fraction, residues, fractionOf(fraction, base, origin));
};

export const fractionalTight: CompareMethod = {
  name: 'fractional_tight',
  summary: 'The fraction X/P with the fewest bits that keep the order.',
  formula: 'key = |Σ kᵢ·xᵢ| mod 2^N, kᵢ = ⌊2^N·wᵢ/pᵢ⌋, N = lg(nP − n)',
  needs: 'any moduli',
  goodFor: 'most designs: one short sum for each operand',
  build: compareByMovableKey(tightKey),
};
