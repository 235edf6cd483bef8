import type { Design, MethodKind } from '../design/design';
import type { WordGraph } from '../graph/graph';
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

/** What `auto` means. The catalog lists each kind's best all-round method first. */
export function chooseMethod<Candidate extends Method>({ candidates }: Choice<Candidate>): Candidate {
  return candidates[0];
}
