import { term } from '../../graph/word';
import { tightKey } from '../characteristics/fraction';
import type { CompareMethod } from '../method';
import { compareByMovableKey, movable, type KeyFrom } from './keys';

export const tightKeyFrom: KeyFrom = (origin) => (graph, base, residues, prefix) => {
  // With one modulus the rounded sum need not rise at all, and the residue is already a key.
  if (base.moduli.length === 1) return graph.sumMod(`${prefix}key`, [term(1n, residues[0]), term(-origin)], base.range);
  return movable(tightKey)(origin)(graph, base, residues, prefix);
};

export const fractionalTight: CompareMethod = {
  name: 'fractional_tight',
  summary: 'The fraction X/P with the fewest bits that keep the order.',
  formula: 'key = |Σ kᵢ·xᵢ| mod 2^N, kᵢ = ⌊2^N·wᵢ/pᵢ⌋, N = lg(nP − n)',
  needs: 'any moduli',
  goodFor: 'most designs: one short sum for each operand',
  build: compareByMovableKey(tightKeyFrom),
};
