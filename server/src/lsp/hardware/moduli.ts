import { analyze } from '../../analysis/analyze';
import type { Choice } from '../../analysis/systems/auto';
import { searchOnce } from '../../analysis/systems/searcher';

/** By the key of each search. */
export type FoundModuli = ReadonlyMap<string, Choice | undefined>;

/** Runs every search that a check of the text asks for. */
export function moduli({ text }: { text: string }): FoundModuli {
  const found = new Map<string, Choice | undefined>();
  analyze(text, {}, (key, search) => found.set(key, searchOnce(key, search)).get(key));
  return found;
}
