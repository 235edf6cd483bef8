import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { createBase, type Base } from '../../math/base';
import { sequentialDigits } from '../characteristics/mixed-radix';
import type { SignMethod } from '../method';
import { without } from '../steps';

export const mrc: SignMethod = {
  name: 'mrc',
  summary: 'Reads the top mixed-radix digit.',
  formula:
    'even P: with the even modulus last, negative if the top digit ≥ pₙ/2; odd P: with g1 the top digit of X, g2 that of X + (Pₙ − 1)/2 and h = (pₙ − 1)/2, negative if g1 > h, or g1 = h and g2 = h + 1',
  needs: 'any moduli',
  goodFor: 'small area with an even modulus',
  build: (graph, base, { residues }) => (base.range % 2n === 0n ? evenSign : oddSign)(graph, base, residues),
};

function evenSign(graph: WordGraph, { moduli }: Base, residues: readonly Word[]): Word {
  const even = moduli.findIndex((modulus) => modulus % 2n === 0n);
  const evenLast = <Item>(items: readonly Item[]): Item[] => [...without(items, even), items[even]];
  graph.note('order of the moduli', evenLast(moduli));
  const top = topDigit(graph, createBase(evenLast(moduli)), evenLast(residues), '');
  return graph.less('negative', graph.constant(moduli[even] / 2n - 1n), top);
}

function oddSign(graph: WordGraph, base: Base, residues: readonly Word[]): Word {
  const { modulus, cofactor } = base.channels[residues.length - 1];
  const [h, shift] = [modulus / 2n, cofactor / 2n];
  graph.note('h', h);
  graph.note('(Pₙ − 1)/2', shift);
  const g1 = topDigit(graph, base, residues, 'g1_');
  const shifted = base.moduli.map((p, i) => graph.sumMod(`y${i}`, [term(1n, residues[i]), term(shift % p)], p));
  const g2 = topDigit(graph, base, shifted, 'g2_');
  const crosses = graph.all('', [graph.equal('', g1, graph.constant(h)), graph.equal('', g2, graph.constant(h + 1n))]);
  return graph.any('negative', [graph.less('', graph.constant(h), g1), crosses]);
}

function topDigit(graph: WordGraph, base: Base, residues: readonly Word[], prefix: string): Word {
  return sequentialDigits(graph, base, residues, prefix)[residues.length - 1];
}
