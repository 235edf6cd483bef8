import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import type { Interval } from '../../math/interval';
import type { ReverseMethod } from '../method';
import { isNearPowerOfTwo, noPowerOfTwo, powerOfTwoChannel } from '../needs';
import { weighted, without } from '../steps';
import { tabulatedProduct } from '../tables';
import { highPart } from './high-part';

export const crtEven: ReverseMethod = {
  name: 'crt_even',
  summary: 'Takes the residue of 2^k as the low bits, and the rest from one sum modulo the odd moduli.',
  formula: 'Y = |Σ cᵢ·xᵢ|_H, H = P/2^k, cᵢ = ⌊Bᵢ/2^k⌋; X = e + 2^k·Y, e the residue of 2^k',
  needs: 'a modulus 2^k',
  goodFor: 'odd moduli whose product is 2^n − 1, such as 2^m − 1, 2^m + 1 and 2^2m + 1',
  whyNot: ({ system }) => noPowerOfTwo(system.base.moduli),
  build: crtEvenValue,
};

export function crtEvenValue(
  graph: WordGraph,
  base: Base,
  residues: readonly Word[],
  range: Interval,
  prefix = '',
): Word {
  const even = powerOfTwoChannel(base.moduli);
  const { modulus: power, cofactor: oddProduct, width: k } = base.channels[even];
  const low = residues[even];
  if (oddProduct === 1n) return graph.sumMod(`${prefix}X`, [term(1n, low)], power, range);
  const coefficients = base.channels.map(({ basis }) => basis / power);
  graph.note('H', oddProduct);
  graph.note('cᵢ', coefficients);
  // Modulo 2^n - 1 or 2^n + 1 the coefficients are a few rotations, which tables would hide.
  const terms = isNearPowerOfTwo(oddProduct)
    ? weighted(coefficients, residues)
    : residues.flatMap((residue, i) =>
        tabulatedProduct(graph, `${prefix}t${i}`, [coefficients[i], residue], oddProduct),
      );
  const split = { k, low, oddModuli: without(base.moduli, even), oddResidues: without(residues, even) };
  return graph.sum(`${prefix}X`, [term(1n, low), term(power, highPart(graph, split, terms, range, prefix))], range);
}
