import type { IToken } from 'chevrotain';
import type { Diagnostic } from '../source/diagnostic';
import { codePointName, plainForm } from './look-alikes';
import { problem, quote, replaceWith } from './problems';
import { Invalid, makeToken, SYMBOLS } from './tokens';

export interface Stray {
  readonly diagnostic: Diagnostic;
  /** What the parser reads in its place. */
  readonly token?: IToken;
}

const SUPERSCRIPT = /^[⁰¹²³⁴-⁹ⁿ⁺⁻]+/;
const NO_BITWISE = 'there are no bitwise operators: use `&&`, `||` and `!` on bools, and `% 2^k` or `>> k` for bits';
const HELP = new Map([
  ['&', NO_BITWISE],
  ['|', NO_BITWISE],
  ['~', NO_BITWISE],
  ['.', 'a range takes two dots, as in `0..5`'],
  ["'", "a title goes in double quotes, and a sized number is written `8'hff`"],
  ['\\', 'a statement goes on by itself after an operator or a comma, and inside brackets'],
  ['\ufffd', 'save the file as UTF-8'],
]);

function describe(character: string): string {
  if (/[!-~]/.test(character)) return quote(character);
  return /[\p{C}\p{Z}]/u.test(character)
    ? codePointName(character)
    : `${quote(character)} (${codePointName(character)})`;
}

function superscript(raised: string, start: number): Stray {
  const span = { start, end: start + raised.length };
  const exponent = raised.normalize('NFKC').replaceAll('−', '-').replace(/(\d)n/g, '$1*n');
  const plain = /^\w+$/.test(exponent) ? `^${exponent}` : `^(${exponent})`;
  const message = `${quote(raised)} is a superscript`;
  return {
    diagnostic: problem('unexpected-character', span, message, `write ${quote(plain)}`, replaceWith(span, plain)),
    token: makeToken(Invalid, start, raised),
  };
}

function pasted(character: string, plain: string, start: number): Stray {
  const span = { start, end: start + character.length };
  const type = SYMBOLS.get(plain);
  const [message, title] = type
    ? [`${describe(character)} is not the operator \`${plain}\``, `Replace with \`${plain}\``]
    : [`${describe(character)} is an invisible character`, plain ? 'Replace with a space' : 'Remove it'];
  const help = `${title.toLowerCase()}; such characters come with text pasted from a PDF`;
  return {
    diagnostic: problem('unexpected-character', span, message, help, replaceWith(span, plain, title)),
    token: type && makeToken(type, start, character),
  };
}

/** Explains a run of characters that the lexer could not match, which starts at `start`. */
export function readStrays(run: string, start: number): Stray[] {
  const strays: Stray[] = [];
  for (let at = 0; at < run.length;) {
    const raised = SUPERSCRIPT.exec(run.slice(at))?.[0];
    const plain = plainForm(run[at]);
    if (raised) strays.push(superscript(raised, start + at));
    else if (plain !== undefined && (SYMBOLS.has(plain) || !plain.trim()))
      strays.push(pasted(run[at], plain, start + at));
    else return [...strays, unknown(run.slice(at), start + at)];
    at += raised?.length ?? 1;
  }
  return strays;
}

function unknown(run: string, start: number): Stray {
  const [first] = run;
  const span = { start, end: start + run.length };
  const help = HELP.get(first) ?? 'remove it, or move it into a `//` comment';
  return {
    diagnostic: problem('unexpected-character', span, `${describe(first)} is not part of the language`, help),
    token: makeToken(Invalid, start, run),
  };
}
