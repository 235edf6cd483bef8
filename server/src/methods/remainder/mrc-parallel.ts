import { term, type Word } from '../../graph/word';
import { parallelDigits } from '../characteristics/mixed-radix';
import { restoringDivision } from '../division/restoring';
import type { RemainderMethod } from '../method';
import { originOf, reduce, weighted } from '../steps';

export const mrcParallel: RemainderMethod = {
  name: 'mrc_parallel',
  summary: 'The mixed-radix digits, weighted by their places modulo m.',
  formula: 'X % m = |Σ dᵢ·|Wᵢ|_m|_m, with the digits dᵢ of the reverse method mrc_parallel',
  needs: 'any moduli',
  goodFor: 'words no wider than two channels; m may be a signal',
  build(graph, base, { residues, interval }, divisors) {
    const origin = originOf(base, interval);
    const digits = parallelDigits(graph, base, residues, origin);
    return divisors.map((m) => {
      const places = base.channels.map(({ radix }) => radix % m);
      graph.note(`|Wᵢ|_${m}`, places);
      return reduce(graph, `mod_${m}`, [...weighted(places, digits), term(origin)], m);
    });
  },
  bySignal(graph, base, { residues, interval }, divisor) {
    const origin = originOf(base, interval);
    const reduced = (name: string, word: Word): Word => restoringDivision(graph, word, divisor, `${name}_`).remainder;
    const terms = parallelDigits(graph, base, residues, origin).map((digit, i) =>
      i === 0 ? term(1n, digit) : term(1n, digit, reduced(`W${i}`, graph.constant(base.channels[i].radix))),
    );
    if (origin !== 0n) terms.push(term(1n, reduced('origin', graph.constant(origin))));
    return reduced('S', graph.sum('S', terms));
  },
};
