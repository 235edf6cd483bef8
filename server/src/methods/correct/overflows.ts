import type { System } from '../../design/system';
import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import { hasLegalKey } from './legal';
import { projectionOf } from './plan';

/** True where the residues of every channel, none of them faulty, are those of no legal value. */
export function overflows(graph: WordGraph, system: System, word: readonly Word[]): Word {
  return graph.not('overflows', hasLegalKey(graph, projectionOf(system, []), word, system.legal));
}
