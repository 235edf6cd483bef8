import { term } from '../../graph/word';
import { createBase } from '../../math/base';
import type { CorrectMethod } from '../method';
import { tabulatedProduct } from '../tables';
import { valueIn, windowFrom } from './legal';
import { ReceivedWord } from './received';
import { decodeSideBySide, SIDE_BY_SIDE_NEEDS, tooManySideBySide } from './side-by-side';

export const projectionShared: CorrectMethod = {
  name: 'projection_shared',
  summary: 'Adds up one Chinese remainder sum over all channels, and reduces it once for each projection.',
  formula: 'S = Σ |Bᵢ·xᵢ|_M, M the product of all the moduli; X_without_j = |S| mod M/pⱼ',
  needs: SIDE_BY_SIDE_NEEDS,
  goodFor: 'a balance: less area than `projection`, for one more sum in the path',
  whyNot: tooManySideBySide,
  build(graph, system, word, erased) {
    const received = new ReceivedWord(graph, system, word, erased);
    const { channels, range } = createBase(system.moduli);
    graph.note('M', range);
    graph.note(
      'Bᵢ',
      channels.map(({ basis }) => basis),
    );
    const terms = channels.flatMap(({ basis }, i) =>
      tabulatedProduct(graph, `t${i}`, [basis, received.residues[i]], range),
    );
    const total = graph.sum('S', terms);
    return decodeSideBySide(graph, received, ({ base, label }) => ({
      value: valueIn(graph, `X_${label}`, [term(1n, total)], base.range, windowFrom(system.legal, base.range)),
    }));
  },
};
