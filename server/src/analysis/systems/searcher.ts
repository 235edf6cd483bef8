import type { Choice } from './auto';

/**
 * Gives the result of a search for moduli, which takes up to seconds. The key holds all that the search depends on,
 * so an edit which leaves the designs' shapes alone gives the same key.
 */
export type Searcher = (key: string, search: () => Choice | undefined) => Choice | undefined;

const remembered = new Map<string, Choice | undefined>();
const MOST_REMEMBERED = 64;

export function isRemembered(key: string): boolean {
  return remembered.has(key);
}

export const searchOnce: Searcher = (key, search) => {
  const choice = remembered.has(key) ? remembered.get(key) : search();
  remembered.delete(key);
  remembered.set(key, choice);
  if (remembered.size > MOST_REMEMBERED) remembered.delete([...remembered.keys()][0]);
  return choice;
};
