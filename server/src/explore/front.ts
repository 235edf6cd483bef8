import type { Candidate, Exploration } from './exploration';

interface Costed {
  readonly area: number;
  readonly delayPs: number;
}

export type Unranked = Omit<Candidate, 'id' | 'onFront'>;

function byCost(a: Costed, b: Costed): number {
  return a.area - b.area || a.delayPs - b.delayPs;
}

/** By rising area, the points that no other beats in both measures. Of equal points, the first. */
export function paretoFront<Item extends Costed>(points: readonly Item[]): Item[] {
  const front: Item[] = [];
  for (const point of points.toSorted(byCost)) {
    if (point.delayPs < (front.at(-1)?.delayPs ?? Infinity)) front.push(point);
  }
  return front;
}

export function rankCandidates(found: readonly Unranked[]): Pick<Exploration, 'candidates' | 'front' | 'current'> {
  const front = new Set(paretoFront(found));
  const candidates = found
    .toSorted(byCost)
    .map((candidate, i) => ({ id: i + 1, onFront: front.has(candidate), ...candidate }));
  return {
    candidates,
    front: candidates.filter(({ onFront }) => onFront).map(({ id }) => id),
    current: candidates.find(({ isCurrent }) => isCurrent)?.id,
  };
}
