import { estimate, score } from '../circuit/cost';
import { lower } from '../circuit/lower';
import { sketch } from '../circuit/sketch';
import type { Design, MethodKind } from '../design/design';
import type { WordGraph } from '../graph/graph';
import { CircuitTooLarge } from '../graph/size-limit';
import type { Block } from '../graph/word';
import type { Method } from '../methods/method';

/** One block for which the design names no method. */
export interface Choice<Candidate extends Method> {
  readonly design: Design;
  readonly kind: MethodKind;
  /** Its role, and its channel and modulus if it has them. */
  readonly block: Block;
  /** The methods that apply, in the catalog's order. Never empty. */
  readonly candidates: readonly Candidate[];
  /** The block alone in a new graph, with inputs of the real operands' intervals and its results as outputs. */
  build(candidate: Candidate): WordGraph;
}

/** These change a design's latency, which only its author may do. */
const NEVER_AUTOMATIC = ['serial'];
/** A sketch this much worse than the best, as a natural logarithm of its cost, is not lowered. */
const SKETCH_MARGIN = 0.6;
const MOST_LOWERED = 5;
/** Square micrometres. A sketch is at its roughest on a few gates, where lowering costs least. */
const ALWAYS_LOWERED = 10_000;
/** A block that is larger, in square micrometres, goes by its sketch alone, since lowering it takes seconds. */
const LARGEST_LOWERED = 1_500_000;
/** Words that one choice may build. The catalog lists the all-round methods first. */
const MOST_WORDS = 30_000;
/** Where the first method is this large, none is within the limit on gates. */
const HOPELESS = 1e9;
/** A later method must be this much better, so that the all-round one wins a tie. */
const TIE = 0.01;

/** What `auto` means: sketch every method, lower the best few, and take the one with the best estimate. */
export function chooseMethod<Candidate extends Method>({ design, candidates, build }: Choice<Candidate>): Candidate {
  const sketches: { method: Candidate; graph: WordGraph; area: number; rank: number }[] = [];
  let words = 0;
  for (const method of candidates.filter(({ name }) => !NEVER_AUTOMATIC.includes(name))) {
    if (words > MOST_WORDS || sketches[0]?.area > HOPELESS) break;
    const graph = sketches.length === 0 ? build(method) : buildIfSmall(() => build(method));
    if (!graph) break;
    const cost = sketch(graph, design);
    const rank = score(cost, design.goal);
    words += graph.words.length;
    if (sketches.every((other) => other.rank !== rank)) sketches.push({ method, graph, area: cost.area, rank });
  }
  const ranked = sketches.toSorted((a, b) => a.rank - b.rank);
  if (ranked.length === 0) return candidates[0];
  const close = ranked.filter(
    ({ rank, area }, place) =>
      area < ALWAYS_LOWERED || (place < MOST_LOWERED && rank <= ranked[0].rank + SKETCH_MARGIN),
  );
  if (close.length === 1 || ranked[0].area > LARGEST_LOWERED) return ranked[0].method;

  const estimates = sketches
    .filter((entry) => close.includes(entry))
    .map(({ method, graph }) => ({ method, rank: score(estimate(lower(graph, design), design), design.goal) }));
  return estimates.reduce((best, other) => (other.rank < best.rank - TIE ? other : best)).method;
}

/** A method that spends many words must not take a design past the limit when the all-round one would not. */
function buildIfSmall(build: () => WordGraph): WordGraph | undefined {
  try {
    const graph = build();
    return graph.words.length <= MOST_WORDS ? graph : undefined;
  } catch (error) {
    if (error instanceof CircuitTooLarge) return undefined;
    throw error;
  }
}
