import { closest, distance } from 'fastest-levenshtein';
import { STATEMENT_KEYWORDS, type StatementKeyword } from './tokens';

const FROM_OTHER_LANGUAGES = new Map<string, StatementKeyword>([
  ['input', 'in'],
  ['output', 'out'],
  ['module', 'design'],
  ['modulus', 'moduli'],
  ['wire', 'let'],
  ['var', 'let'],
  ['parameter', 'const'],
  ['localparam', 'const'],
  ['function', 'fn'],
  ['def', 'fn'],
]);

const sorted = (word: string): string => [...word].sort().join('');

/** Short keywords allow fewer slips, but swapped letters always count. */
function isNear(keyword: string, word: string): boolean {
  if (Math.abs(keyword.length - word.length) > 2) return false;
  const edits = distance(keyword, word);
  return edits <= Math.min(2, (keyword.length - 1) / 2) || (edits === 2 && sorted(keyword) === sorted(word));
}

/** The statement keyword that a word was probably meant to be. */
export function guessKeyword(word: string): StatementKeyword | undefined {
  if (word.length < 2 || word.length > 12) return undefined;
  const lower = word.toLowerCase();
  const near = STATEMENT_KEYWORDS.filter((keyword) => isNear(keyword, lower));
  return FROM_OTHER_LANGUAGES.get(lower) ?? (near.length > 0 ? (closest(lower, near) as StatementKeyword) : undefined);
}
