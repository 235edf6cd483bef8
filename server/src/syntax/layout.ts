import type { IToken } from 'chevrotain';
import type { Diagnostic } from '../source/diagnostic';
import { guessKeyword } from './keyword-guess';
import { isComment } from './lexer';
import { problem, quote, replaceWith } from './problems';
import * as T from './tokens';

const { is, KEYWORD } = T;

/** What the parser reads: no comments, and an `End` wherever a line end closes a statement. */
export interface Layout {
  readonly tokens: IToken[];
  /** The `///` lines above a token. */
  readonly docs: ReadonlyMap<IToken, string>;
  /** Misspelt keywords, which are read as the right ones. */
  readonly misspelt: ReadonlyMap<IToken, Diagnostic>;
  /** How many more blocks are opened than closed. */
  readonly unclosedBlocks: number;
}

const CONTINUING = [T.Infix, T.Prefix, T.Power, T.Comma, T.Equals, T.Arrow, T.Dots, T.Question, T.Colon];
const BEFORE_SET = [...CONTINUING, T.OpenParen, T.OpenBracket, T.OpenSet, T.Word];
const NEVER_AFTER_OPERAND = [T.Word, T.Integer, T.Truth, T.Title, T.Not, T.OpenBlock];
const BLOCK_KEYWORDS = [KEYWORD.system, KEYWORD.design, KEYWORD.test];

class Arranger {
  private readonly output: IToken[] = [];
  private readonly docs = new Map<IToken, string>();
  private readonly misspelt = new Map<IToken, Diagnostic>();
  private readonly code: IToken[] = [];
  private readonly startsLine: boolean[] = [];
  /** The first token of each open block's statement. */
  private readonly blocks: (IToken | undefined)[] = [];
  private unclosedBlocks = 0;
  private openBrackets = 0;
  private openSets = 0;
  /** The first token of the current statement. */
  private first?: IToken;
  /** It starts as a test row does, whose first port may be named like a keyword. */
  private isAssignment = false;

  constructor(tokens: readonly IToken[]) {
    let [onNewLine, docLines] = [true, [] as string[]];
    for (const token of tokens) {
      if (token.tokenType === T.LineEnd) onNewLine = true;
      else if (isComment(token)) {
        if (onNewLine && /^\/\/\/(?!\/)/.test(token.image))
          docLines.push(token.image.replace(/^\/\/\/ ?/, '').trimEnd());
        onNewLine ||= /[\r\n]/.test(token.image);
      } else {
        if (docLines.length > 0) {
          this.docs.set(token, docLines.join('\n'));
          docLines = [];
        }
        this.code.push(token);
        this.startsLine.push(onNewLine);
        onNewLine = false;
      }
    }
  }

  arrange(): Layout {
    this.code.forEach((token, i) => {
      if (this.first && this.startsLine[i] && this.endsBefore(i)) {
        this.output.push(T.makeToken(T.End, T.endOf(this.code[i - 1]), ''));
        this.endStatement();
      }
      if (!this.first) this.beginStatement(i);
      this.track(i);
      this.output.push(token);
    });
    return { tokens: this.output, docs: this.docs, misspelt: this.misspelt, unclosedBlocks: this.unclosedBlocks };
  }

  private endsBefore(i: number): boolean {
    const [previous, token] = [this.code[i - 1], this.code[i]];
    if (is(token, T.OpenBlock) && this.inHeader()) return false;
    if (this.openBrackets === 0 && !CONTINUING.some((type) => is(previous, type))) return true;
    // The statement asks for more, but a half-typed one must not swallow the next.
    if (is(token, T.CloseBlock)) return this.openSets === 0;
    return this.isSurelyStatement(i) || this.isSurelyRow(i);
  }

  /** A keyword may be a name too, but no expression goes on as `out y` does. */
  private isSurelyStatement(i: number): boolean {
    const [token, next] = [this.code[i], this.nextOnLine(i)];
    if (!is(token, T.StatementWord) || is(this.code[i - 2], KEYWORD.for) || is(this.code[i - 1], KEYWORD.for))
      return false;
    if (!next || is(next, T.Semicolon)) return is(token, KEYWORD.signed) && is(this.blocks.at(-1), KEYWORD.system);
    if (is(token, KEYWORD.in) && is(this.code[i - 1], KEYWORD.in)) return false;
    return !is(next, KEYWORD.for) && NEVER_AFTER_OPERAND.some((type) => is(next, type));
  }

  private isSurelyRow(i: number): boolean {
    if (!is(this.blocks.at(-1), KEYWORD.test) || !is(this.nextOnLine(i), T.Equals)) return false;
    if (!is(this.code[i - 1], T.Arrow)) return this.openBrackets > 0 || !is(this.code[i - 1], T.Comma);
    for (let at = i; this.nextOnLine(at); at++) if (is(this.code[at + 1], T.Arrow)) return true;
    return false;
  }

  private nextOnLine(i: number): IToken | undefined {
    return this.startsLine[i + 1] ? undefined : this.code[i + 1];
  }

  private inHeader(): boolean {
    return !this.isAssignment && BLOCK_KEYWORDS.some((type) => is(this.first, type));
  }

  private beginStatement(i: number): void {
    const token = (this.first = this.code[i]);
    this.isAssignment = is(this.code[i + 1], T.Equals);
    if (token.tokenType !== T.Word || is(this.blocks.at(-1), KEYWORD.test)) return;
    const next = this.nextOnLine(i);
    const keyword = next && !NEVER_AFTER_OPERAND.some((type) => is(next, type)) ? undefined : guessKeyword(token.image);
    if (!keyword || (!next && keyword !== 'signed')) return;
    const span = T.spanOf(token);
    const message = `${quote(token.image)} does not start a statement`;
    this.misspelt.set(
      token,
      problem('syntax', span, message, `did you mean \`${keyword}\`?`, replaceWith(span, keyword)),
    );
    T.retype(token, KEYWORD[keyword]);
  }

  private endStatement(): void {
    this.first = undefined;
    this.openBrackets = this.openSets = 0;
  }

  private track(i: number): void {
    const token = this.code[i];
    const type = token.tokenType;
    if (type === T.OpenParen || type === T.OpenBracket) this.openBrackets++;
    else if (type === T.CloseParen || type === T.CloseBracket) this.openBrackets = Math.max(0, this.openBrackets - 1);
    else if (type === T.Semicolon) this.endStatement();
    else if (type === T.OpenBlock) this.openBrace(token, this.code[i - 1]);
    else if (type === T.CloseBlock) this.closeBrace(token);
  }

  private openBrace(token: IToken, previous: IToken | undefined): void {
    const followsName = previous?.tokenType === T.Word;
    if (token !== this.first && !this.inHeader() && !followsName && BEFORE_SET.some((type) => is(previous, type))) {
      T.retype(token, T.OpenSet);
      this.openBrackets++;
      this.openSets++;
      return;
    }
    this.blocks.push(this.first);
    this.unclosedBlocks++;
    this.endStatement();
  }

  private closeBrace(token: IToken): void {
    if (this.openSets > 0) {
      T.retype(token, T.CloseSet);
      this.openBrackets = Math.max(0, this.openBrackets - 1);
      this.openSets--;
      return;
    }
    this.blocks.pop();
    this.unclosedBlocks--;
    this.endStatement();
  }
}

/** Decides where statements end and which braces are blocks, and retypes those tokens in place. */
export function layOut(tokens: readonly IToken[]): Layout {
  return new Arranger(tokens).arrange();
}
