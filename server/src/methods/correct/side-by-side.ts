/** The decoder of the methods that work out every projection's value at once. */
import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Decoded, MethodContext } from '../method';
import { isWithin } from './legal';
import { tooManyProjections, type Projection } from './plan';
import type { ReceivedWord } from './received';

const MOST_PROJECTIONS = 512;

export const SIDE_BY_SIDE_NEEDS = `redundant moduli, and at most ${MOST_PROJECTIONS} projections`;

export function tooManySideBySide(context: MethodContext): string | undefined {
  return tooManyProjections(context, 'widest', MOST_PROJECTIONS);
}

export interface Projected {
  readonly value: Word;
  /** What must hold for `value` to be the projection's value. */
  readonly provided?: readonly Word[];
}

export function decodeSideBySide(
  graph: WordGraph,
  received: ReceivedWord,
  project: (projection: Projection) => Projected,
): Decoded {
  const { legal } = received.system;
  const projections = received.projections('widest');
  graph.note('legal values from, to', [legal.low, legal.high]);
  const candidates = projections.map((projection) => {
    const { value, provided = [] } = project(projection);
    const inRange = graph.all('', [...provided, isWithin(graph, `in_range_${projection.label}`, value, legal)]);
    return { when: received.isLegal(projection, inRange), value: graph.within('', value, legal) };
  });
  return received.decodeByVote(
    projections,
    candidates.map(({ when }) => when),
    candidates,
  );
}
