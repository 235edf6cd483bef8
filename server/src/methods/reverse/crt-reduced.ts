import { term } from '../../graph/word';
import type { ReverseMethod } from '../method';
import { noteBases } from './crt';

export const crtReduced: ReverseMethod = {
  name: 'crt_reduced',
  summary: 'The Chinese remainder theorem with each whole term reduced before the sum.',
  formula: 'tᵢ = |Bᵢ·xᵢ|_P; X = |Σ tᵢ|_P',
  needs: 'any moduli',
  goodFor: 'a last sum below nP, with no tables',
  build(graph, base, residues, range) {
    noteBases(graph, base);
    const reduced = base.channels.map(({ basis }, i) => graph.sumMod(`t${i}`, [term(basis, residues[i])], base.range));
    return graph.sumMod(
      'X',
      reduced.map((word) => term(1n, word)),
      base.range,
      range,
    );
  },
};
