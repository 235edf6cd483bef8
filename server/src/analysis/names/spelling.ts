import { distance } from 'fastest-levenshtein';
import type { DiagnosticCode } from '../../source/codes';
import type { Diagnostic } from '../../source/diagnostic';
import { latinize } from '../../syntax/look-alikes';
import type { Name } from '../../syntax/tree';
import { replaceAll } from '../edits';
import { error } from '../reporter';
import { series } from '../wording';

const MAX_COMPARED_LENGTH = 64;
const MAX_CANDIDATES = 2000;

/** The candidate that was most likely meant, if any is close. */
export function closestName(name: string, candidates: readonly string[]): string | undefined {
  if (name.length > MAX_COMPARED_LENGTH) return undefined;
  const typed = skeleton(name);
  let [best, bestScore]: [string | undefined, number] = [undefined, Math.floor((name.length + 1) / 3) + 0.5];
  for (const candidate of candidates.slice(0, MAX_CANDIDATES)) {
    if (Math.abs(candidate.length - name.length) > bestScore) continue;
    const meant = skeleton(candidate);
    const score = isTransposition(typed, meant) ? 1 : distance(typed, meant);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

export function looksAlike(a: string, b: string): boolean {
  return latinize(a) === latinize(b);
}

/** For a word that has to be one of a fixed few. */
export function notAmong(code: DiagnosticCode, name: Name, message: string, choices: readonly string[]): Diagnostic {
  const meant = closestName(name.text, choices);
  const fixes = meant === undefined ? [] : [replaceAll(`Change to \`${meant}\``, [name.span], meant)];
  const help = choices.length > 0 ? `use ${series(choices.slice(0, 40), 'or')}` : 'remove it';
  return error(code, name.span, message, help, { fixes });
}

function skeleton(name: string): string {
  return latinize(name).toLowerCase();
}

function isTransposition(a: string, b: string): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i + 1 < a.length && a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
}
