import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { carryDigits, valueOfDigits } from '../characteristics/mixed-radix';
import type { ReverseMethod } from '../method';
import { tableTooLarge } from '../needs';
import { noteBases } from './crt';

export const mrcTable: ReverseMethod = {
  name: 'mrc_table',
  summary: 'Looks up the mixed-radix digits of each term, and adds the rows with carries.',
  formula: 'tⱼ_ᵢ = digit i of |Bⱼ·xⱼ|_P; Uᵢ = Σ tⱼ_ᵢ; (cᵢ, dᵢ) = divmod(Uᵢ + cᵢ₋₁, pᵢ); X = Σ dᵢ·Wᵢ',
  needs: 'moduli of up to 12 bits',
  goodFor: 'digits of small moduli, with carries below n',
  whyNot: ({ system }) => tableTooLarge(system.base.moduli),
  digits: tabulatedDigits,
  build: (graph, base, residues, range) => valueOfDigits(graph, base, tabulatedDigits(graph, base, residues), range),
};

function tabulatedDigits(graph: WordGraph, base: Base, residues: readonly Word[]): Word[] {
  noteBases(graph, base);
  const columns = base.moduli.map((): Term[] => []);
  base.channels.forEach(({ basis }, j) => {
    // The basis is a multiple of every earlier modulus, so its digits before j are 0.
    for (let i = j; i < columns.length; i++) {
      const { radix, modulus } = base.channels[i];
      columns[i].push(
        term(
          1n,
          graph.table(`t${j}_${i}`, [residues[j]], (x) => ((x * basis) / radix) % modulus),
        ),
      );
    }
  });
  return carryDigits(graph, base, columns);
}
