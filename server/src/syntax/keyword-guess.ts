import { distance } from 'fastest-levenshtein';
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

/** The statement keyword that a word was probably meant to be. */
export function guessKeyword(word: string): StatementKeyword | undefined {
  if (word.length < 2 || word.length > 12) return undefined;
  const lower = word.toLowerCase();
  const within = (edits: number): StatementKeyword | undefined =>
    STATEMENT_KEYWORDS.find((keyword) => keyword.length > 2 * edits && distance(keyword, lower) <= edits);
  const shuffled = STATEMENT_KEYWORDS.find((keyword) => sorted(keyword) === sorted(lower));
  return FROM_OTHER_LANGUAGES.get(lower) ?? shuffled ?? within(1) ?? within(2);
}
