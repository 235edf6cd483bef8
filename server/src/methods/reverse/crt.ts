import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import type { Interval } from '../../math/interval';
import type { ReverseMethod } from '../method';
import { tabulatedProduct } from '../tables';

export const crt: ReverseMethod = {
  name: 'crt',
  summary: 'The Chinese remainder theorem with orthogonal bases, from tables of four bits.',
  formula: 'X = |Σ Bᵢ·xᵢ|_P, where tᵢ looks up |Bᵢ·xᵢ|_P four bits of xᵢ at a time',
  needs: 'any moduli',
  goodFor: 'the least delay with general moduli',
  build: crtValue,
};

export function crtValue(graph: WordGraph, base: Base, residues: readonly Word[], range: Interval, prefix = ''): Word {
  noteBases(graph, base);
  const terms = base.channels.flatMap(({ basis }, i) =>
    tabulatedProduct(graph, `${prefix}t${i}`, [basis, residues[i]], base.range),
  );
  return graph.sumMod(`${prefix}X`, terms, base.range, range);
}

export function noteBases(graph: WordGraph, { range, channels }: Base): void {
  graph.note('P', range);
  graph.note(
    'Pᵢ',
    channels.map((c) => c.cofactor),
  );
  graph.note(
    'wᵢ',
    channels.map((c) => c.weight),
  );
  graph.note(
    'Bᵢ',
    channels.map((c) => c.basis),
  );
}
