import type { CorrectMethod } from '../method';
import { crtTerms, valueIn, windowFrom } from './legal';
import { ReceivedWord } from './received';
import { decodeSideBySide, SIDE_BY_SIDE_NEEDS, tooManySideBySide } from './side-by-side';

export const projection: CorrectMethod = {
  name: 'projection',
  summary: 'Converts the word once without each channel, or each t channels. The legal value wins.',
  formula: 'X_without_j = |Σ Bᵢ·xᵢ| mod M/pⱼ over the channels i ≠ j; M is the product of all the moduli',
  needs: SIDE_BY_SIDE_NEEDS,
  goodFor: 'learning how correction works: each projection is a plain reverse converter',
  whyNot: tooManySideBySide,
  build(graph, system, word, erased) {
    const received = new ReceivedWord(graph, system, word, erased);
    return decodeSideBySide(graph, received, (projection) => {
      const { base, label } = projection;
      const terms = crtTerms(base, received.residuesIn(projection));
      return { value: valueIn(graph, `X_${label}`, terms, base.range, windowFrom(system.legal, base.range)) };
    });
  },
};
