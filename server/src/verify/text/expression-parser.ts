import { isVerilogKeyword } from '../../design/verilog-keywords';
import { MOST_BITS, UnreadableVerilog, type BinaryOperator, type Expression, type Range } from './syntax';

/** Spaces, comments, and the only directives that are allowed: none of them changes what the logic does. */
const BLANK = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?\*\/|`default_nettype \w+|`ifdef \w+\s+\(\*[\w\s=",]*\*\)\s+`endif)*/y;
const TOKEN = /[A-Za-z_$][\w$]*|\d+(?:'[bdh]\w+)?|<=|&&|\|\||[~^]{2}|~[&|]|\*\*|[^]/y;
const PRECEDENCE = new Map(Object.entries({ '||': 1, '&&': 2, '|': 3, '^': 4, '&': 5, '+': 6, '-': 6, '*': 7 }));
const LITERAL = /^(\d+)'(?:b([01]+)|d(\d+)|h([\da-f]+))$/i;
const DEEPEST = 200;

export class ExpressionParser {
  /** Empty at the end of the text. */
  protected token = '';
  protected offset = 0;
  /** The names that have been read since it was last cleared. */
  protected readonly reads = new Set<string>();
  private depth = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  protected advance(): string {
    const { token, text } = this;
    BLANK.lastIndex = this.offset + token.length;
    BLANK.test(text);
    TOKEN.lastIndex = this.offset = BLANK.lastIndex;
    this.token = TOKEN.test(text) ? text.slice(this.offset, TOKEN.lastIndex) : '';
    return token;
  }

  protected accept(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  protected expect(...tokens: string[]): void {
    for (const token of tokens) if (!this.accept(token)) this.unexpected(`\`${token}\``);
  }

  protected unexpected(wanted: string): never {
    const found = this.token === '' ? 'the end of the file' : `\`${this.token}\``;
    throw new UnreadableVerilog(`expected ${wanted}, but found ${found}`, this.offset);
  }

  protected nested<Result>(parse: () => Result): Result {
    if (++this.depth > DEEPEST) throw new UnreadableVerilog('the nesting is too deep', this.offset);
    const result = parse();
    this.depth--;
    return result;
  }

  protected name(): string {
    if (!/^[A-Za-z_]/.test(this.token) || isVerilogKeyword(this.token)) this.unexpected('a name');
    return this.advance();
  }

  protected range(): Range | undefined {
    if (!this.accept('[')) return undefined;
    const high = this.count();
    const low = this.accept(':') ? this.count() : high;
    if (low > high) this.unexpected('the higher index first');
    this.expect(']');
    return { high, low };
  }

  protected expression(): Expression {
    return this.nested(() => {
      const select = this.binary(1);
      if (!this.accept('?')) return select;
      const whenOne = this.expression();
      this.expect(':');
      return { kind: 'choice', select, whenOne, whenZero: this.expression() };
    });
  }

  private count(): number {
    if (!/^\d+$/.test(this.token) || Number(this.token) > MOST_BITS) this.unexpected('a width or an index');
    return Number(this.advance());
  }

  private binary(least: number): Expression {
    let left = this.unary();
    for (let level, length = 0; (level = PRECEDENCE.get(this.token) ?? 0) >= least; length++) {
      if (length > DEEPEST) throw new UnreadableVerilog('the expression is too long', this.offset);
      const operator = this.advance() as BinaryOperator;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
    return left;
  }

  private unary(): Expression {
    const operator = this.token;
    if (operator !== '~' && operator !== '!' && operator !== '|') return this.primary();
    this.advance();
    return { kind: 'unary', operator, operand: this.primary() };
  }

  private primary(): Expression {
    // Both operands of every operator must be as wide as its result, so a sign changes no bit.
    if (this.accept('$signed') || this.token === '(') {
      this.expect('(');
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (this.accept('{')) return this.join();
    if (/^\d/.test(this.token)) return this.literal();
    const name = this.name();
    this.reads.add(name);
    return { kind: 'name', name, range: this.range() };
  }

  private join(): Expression {
    const isRepeated = /^\d+$/.test(this.token);
    const copies = isRepeated ? this.count() : 1;
    if (isRepeated) this.expect('{');
    const parts = [this.expression()];
    while (this.accept(',')) parts.push(this.expression());
    this.expect('}');
    if (isRepeated) this.expect('}');
    return { kind: 'join', parts, copies };
  }

  private literal(): Expression {
    const [, size, binary, decimal, hex] = LITERAL.exec(this.token) ?? this.unexpected('a number with its width');
    const [width, value] = [Number(size), BigInt(decimal ?? (hex ? `0x${hex}` : `0b${binary}`))];
    if (width === 0 || width > MOST_BITS || value >> BigInt(width) > 0n)
      this.unexpected('a number that fits its width');
    this.advance();
    return { kind: 'literal', width, value };
  }
}
