import { EmbeddedActionsParser, EOF, type IToken, type TokenType } from 'chevrotain';
import type { Diagnostic, Fix } from '../source/diagnostic';
import type { Span } from '../source/span';
import type { Layout } from './layout';
import { insertAt, problem, quote } from './problems';
import * as T from './tokens';
import type { Name } from './tree';

/**
 * Error recovery for the grammars. Whatever a rule requires is optional to Chevrotain and reported here when it is
 * missing, so no rule throws and a half-typed statement keeps what was read. A statement reports one mistake at most.
 *
 * Chevrotain first runs every rule once without input, to record the grammar. Code that looks at a result or changes
 * state is therefore inside `ACTION`, and calls within one rule carry distinct indices.
 */
export abstract class RecoveringParser extends EmbeddedActionsParser {
  diagnostics: Diagnostic[] = [];
  /** The current statement has had its diagnostic. */
  protected failed = false;
  /** How the current statement is written, for the help. */
  protected example = '';
  protected text = '';

  constructor() {
    // The optional forms overlap on purpose, and the first that matches is taken.
    super(T.ALL_TOKENS, { maxLookahead: 1, skipValidations: true });
  }

  begin(layout: Layout, text: string): void {
    this.input = layout.tokens;
    this.diagnostics = [];
    this.failed = false;
    this.example = '1 + 2';
    this.text = text;
  }

  /** False while the grammar is being recorded. */
  protected at(type: TokenType, ahead = 1): boolean {
    return !this.RECORDING_PHASE && T.is(this.LA(ahead), type);
  }

  protected atStatementEnd(ahead = 1): boolean {
    return this.at(T.End, ahead) || this.at(T.CloseBlock, ahead) || this.at(EOF, ahead);
  }

  /** The offset after the last token read. */
  protected get end(): number {
    return this.LA(0).tokenType === EOF ? 0 : T.endOf(this.LA(0));
  }

  /** The offset of the next token. */
  protected get start(): number {
    return this.RECORDING_PHASE || this.LA(1).tokenType === EOF ? this.text.length : this.LA(1).startOffset;
  }

  protected spanFrom(start: number): Span {
    if (this.RECORDING_PHASE) return { start, end: start };
    return { start: Math.min(start, this.end), end: this.end };
  }

  /** The empty span where something is missing. */
  protected gap(): Span {
    return this.spanFrom(Infinity);
  }

  protected report(diagnostic: Diagnostic): void {
    if (!this.failed && !this.at(T.Invalid)) this.diagnostics.push(diagnostic);
    this.failed = true;
  }

  protected expected(what: string, help = `write it as in \`${this.example}\``, fix?: Fix): void {
    if (this.RECORDING_PHASE || this.failed) return;
    const [last, next] = [this.LA(0), this.LA(1)];
    if (next.image !== '') {
      this.report(problem('syntax', T.spanOf(next), `expected ${what}, but found ${quote(next.image)}`, help, fix));
    } else if (last.image !== '') {
      this.report(problem('syntax', T.spanOf(last), `expected ${what} after ${quote(last.image)}`, help, fix));
    } else this.report(problem('syntax', this.gap(), `expected ${what}`, help, fix));
  }

  protected accept(index: number, type: TokenType, when?: () => boolean): IToken | undefined {
    const token = this.option(index, { GATE: when, DEF: () => this.consume(index, type) });
    return this.RECORDING_PHASE ? undefined : token;
  }

  protected expect(index: number, type: TokenType, what = `\`${type.LABEL ?? type.name}\``): IToken | undefined {
    const token = this.accept(index, type);
    if (!token) this.expected(what);
    return token;
  }

  protected expectName(index: number, what = 'a name', when?: () => boolean): Name {
    const token = this.accept(index, T.Word, when);
    if (!token) this.expected(what);
    return token ? { text: token.image, span: T.spanOf(token) } : { text: '', span: this.gap() };
  }

  protected expectCloser(index: number, type: TokenType, opener: IToken | undefined): boolean {
    if (this.accept(index, type) || this.RECORDING_PHASE) return true;
    if (!opener) return false;
    const closer = type.LABEL ?? '}';
    if (this.atStatementEnd()) {
      const fix = this.failed ? undefined : insertAt(this.end, closer);
      this.report(
        problem('syntax', T.spanOf(opener), `this \`${opener.image}\` is never closed`, `add \`${closer}\``, fix),
      );
    } else this.expected(`\`${closer}\``, `put an operator or a comma before it, or close the \`${opener.image}\``);
    return false;
  }

  /** Skips to the end of the statement, which may be the end of a block that it opens. */
  protected skipStatement(): void {
    let depth = 0;
    while (!this.at(EOF) && (depth > 0 || !this.atStatementEnd())) {
      const skipped = this.LA(1);
      this.SKIP_TOKEN();
      if (T.is(skipped, T.OpenBlock)) depth++;
      else if (T.is(skipped, T.CloseBlock) && --depth === 0) return;
    }
  }
}
