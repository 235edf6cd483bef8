import type { System } from '../../design/system';
import { product } from '../../math/integers';
import { size } from '../../math/interval';
import type { CorrectMethod } from '../method';
import { crtTerms, hasLegalKey, valueIn } from './legal';
import { projectionOf, type Projection } from './plan';
import { ReceivedWord } from './received';
import { SIDE_BY_SIDE_NEEDS, tooManySideBySide } from './side-by-side';

export const projectionFractional: CorrectMethod = {
  name: 'projection_fractional',
  summary: 'Tests the fractional key of each projection against a constant, while a few converters find the value.',
  formula: 'key_without_j = |Σ kᵢ·xᵢ − key(low)| mod 2^N over the channels i ≠ j; it is legal if it is below the limit',
  needs: SIDE_BY_SIDE_NEEDS,
  goodFor: 'the least delay, and designs that only ask whether a word is faulty',
  whyNot: tooManySideBySide,
  build(graph, system, word, erased) {
    const received = new ReceivedWord(graph, system, word, erased);
    const projections = received.projections('widest');
    const legal = projections.map((projection) =>
      received.isLegal(projection, hasLegalKey(graph, projection, received.residuesIn(projection), system.legal)),
    );
    const candidates = shareConverters(system, projections).map(({ omitted, members }) => {
      const shared = projectionOf(system, omitted);
      const terms = crtTerms(shared.base, received.residuesIn(shared));
      return {
        when: graph.any(
          '',
          members.map((i) => legal[i]),
        ),
        value: valueIn(graph, `X_${shared.label}`, terms, shared.base.range, system.legal),
      };
    });
    return received.decodeByVote(projections, legal, candidates);
  },
};

interface Converter {
  omitted: number[];
  /** The indices of the projections that take their value from it. */
  readonly members: number[];
}

/** A value known to be legal needs fewer channels than its test does, so one converter serves several projections. */
function shareConverters({ moduli, legal }: System, projections: readonly Projection[]): Converter[] {
  const converters: Converter[] = [];
  projections.forEach((projection, index) => {
    const joined = ({ omitted }: Converter): number[] =>
      [...new Set([...omitted, ...projection.omitted])].sort((a, b) => a - b);
    const isEnough = (omitted: number[]): boolean =>
      product(moduli.filter((_, i) => !omitted.includes(i))) >= size(legal);
    const converter = converters.find((candidate) => isEnough(joined(candidate)));
    if (!converter) return void converters.push({ omitted: [...projection.omitted], members: [index] });
    converter.omitted = joined(converter);
    converter.members.push(index);
  });
  return converters;
}
