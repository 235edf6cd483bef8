import type { IToken, TokenType } from 'chevrotain';
import { joinSpans, type Span } from '../source/span';
import type { Layout } from './layout';
import { MAX_EXPRESSION_HEIGHT, MAX_NESTING } from './limits';
import { problem } from './problems';
import { RecoveringParser } from './recovering-parser';
import * as T from './tokens';
import type { BinaryOperator, Comprehension, Expression, TypeNode, UnaryOperator } from './tree';
import { heightOf } from './walk';

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
const LOOSEST_FIRST = [['||'], ['&&'], COMPARISONS, ['<<', '>>'], ['+', '-'], ['*', '/', '%']];
const PRECEDENCE = new Map(LOOSEST_FIRST.flatMap((level, i) => level.map((text) => [T.SYMBOLS.get(text), i] as const)));
const COMPARISON = LOOSEST_FIRST.indexOf(COMPARISONS);

const precedenceOf = (token: IToken): number => PRECEDENCE.get(token.tokenType) ?? -1;

function binary(left: Expression, token: IToken, right: Expression): Expression {
  const operator = token.tokenType.LABEL as BinaryOperator;
  return {
    kind: 'binary',
    span: joinSpans(left.span, right.span),
    operator,
    operatorSpan: T.spanOf(token),
    left,
    right,
  };
}

/** `value + <error>`: its names still resolve, and the checker draws no conclusion from its value. */
export function spoil(value: Expression): Expression {
  const span = { start: value.span.end, end: value.span.end };
  const right = { kind: 'error', span } as const;
  return { kind: 'binary', span: value.span, operator: '+', operatorSpan: span, left: value, right };
}

export abstract class ExpressionGrammar extends RecoveringParser {
  private nesting = 0;
  /** The nesting of the type being read, at which a last `[k]` is an array's length. */
  private typeNesting = -1;

  /** An expression that is not inside another. */
  protected readonly value = this.RULE('value', (): Expression => {
    const value = this.SUBRULE(this.expression);
    return this.ACTION(() => {
      const { span } = value;
      if (span.end - span.start < MAX_EXPRESSION_HEIGHT || heightOf(value) <= MAX_EXPRESSION_HEIGHT) return value;
      const message = `this expression chains more than ${MAX_EXPRESSION_HEIGHT} operations`;
      this.report(problem('limit-exceeded', span, message, 'split it with `let`, or use `sum` over a list'));
      return { kind: 'error', span };
    });
  });

  protected readonly type = this.RULE('type', (): TypeNode => {
    const start = this.start;
    const residue = this.accept(0, T.KEYWORD.rns) !== undefined;
    const isBare = (): boolean => this.atStatementEnd() || this.at(T.OpenBracket) || this.at(T.Equals);
    this.ACTION(() => {
      if (!residue && isBare()) this.expected('a type', 'write one such as `u8`, `s12`, `bool`, `0..99` or `rns`');
      this.typeNesting = this.nesting + 1;
    });
    const bounds = residue && isBare() ? undefined : this.SUBRULE(this.value);
    this.typeNesting = -1;
    const lengths: Expression[] = [];
    this.MANY(() => {
      const opener = this.CONSUME(T.OpenBracket);
      lengths.push(this.SUBRULE1(this.value));
      this.expectCloser(1, T.CloseBracket, opener);
    });
    return { span: this.spanFrom(start), residue, bounds, lengths };
  });

  private readonly expression = this.RULE('expression', (): Expression => {
    const low = this.SUBRULE(this.conditional);
    const range = this.OPTION((): Expression => {
      this.CONSUME(T.Dots);
      const high = this.SUBRULE1(this.conditional);
      return this.ACTION(() => ({ kind: 'range', span: joinSpans(low.span, high.span), low, high }));
    });
    return range ?? low;
  });

  /** A loop rather than recursion, so that a long `a ? 1 : b ? 2 : …` does not count as nesting. */
  private readonly conditional = this.RULE('conditional', (): Expression => {
    const arms: { condition: Expression; whenTrue: Expression }[] = [];
    let last = this.SUBRULE(this.operation, { ARGS: [0] });
    this.MANY(() => {
      this.CONSUME(T.Question);
      this.nesting++;
      arms.push({ condition: last, whenTrue: this.SUBRULE(this.conditional) });
      this.nesting--;
      this.expect(1, T.Colon, '`:` and the value for a false condition');
      last = this.SUBRULE1(this.operation, { ARGS: [0] });
    });
    if (this.RECORDING_PHASE) return last;
    for (const arm of arms.reverse()) {
      last = { kind: 'conditional', span: joinSpans(arm.condition.span, last.span), ...arm, whenFalse: last };
    }
    return last;
  });

  /** Precedence climbing over the infix operators that bind at least as tightly as `loosest`. */
  private readonly operation = this.RULE('operation', (loosest: number): Expression => {
    let left = this.SUBRULE(this.operand);
    this.MANY({
      GATE: () => precedenceOf(this.LA(1)) >= loosest,
      DEF: () => {
        const operator = this.CONSUME(T.Infix);
        const right = this.SUBRULE(this.operation, { ARGS: [precedenceOf(operator) + 1] });
        this.ACTION(() => {
          left = binary(left, operator, right);
          if (precedenceOf(operator) !== COMPARISON || precedenceOf(this.LA(1)) !== COMPARISON) return;
          const help = 'join them with `&&`, as in `a < b && b < c`, or put one in parentheses';
          this.report(problem('syntax', T.spanOf(this.LA(1)), 'comparisons do not chain', help));
          left = spoil(left);
        });
      },
    });
    return left;
  });

  private readonly operands = [
    { ALT: (): Expression => this.SUBRULE(this.prefixed) },
    { ALT: (): Expression => this.SUBRULE(this.power) },
    { ALT: (): Expression => this.missingValue() },
  ];

  /** All recursion passes through here. */
  private readonly operand = this.RULE('operand', (): Expression => {
    if (this.nesting >= MAX_NESTING) return this.skipTooDeep();
    this.nesting++;
    const operand = this.OR(this.operands);
    this.nesting--;
    return operand;
  });

  private readonly prefixed = this.RULE('prefixed', (): Expression => {
    const token = this.CONSUME(T.Prefix);
    const operand = this.SUBRULE(this.operand);
    return {
      kind: 'unary',
      span: this.spanFrom(token.startOffset),
      operator: token.tokenType.LABEL as UnaryOperator,
      operand,
    };
  });

  private readonly power = this.RULE('power', (): Expression => {
    const start = this.start;
    let base = this.OR(this.primaries);
    this.MANY({
      GATE: () => this.nesting !== this.typeNesting || this.operatorFollowsBrackets(),
      DEF: () => {
        const opener = this.CONSUME(T.OpenBracket);
        const index = this.SUBRULE(this.expression);
        const isClosed = this.expectCloser(1, T.CloseBracket, opener);
        base = { kind: 'index', span: this.spanFrom(start), list: base, index: isClosed ? index : spoil(index) };
      },
    });
    const power = this.OPTION(() => {
      const operator = this.CONSUME(T.Power);
      const exponent = this.SUBRULE(this.operand);
      return this.ACTION(() => binary(base, operator, exponent));
    });
    return power ?? base;
  });

  private readonly primaries: { GATE?: () => boolean; ALT: () => Expression }[] = [
    { GATE: () => this.at(T.OpenParen, 2), ALT: () => this.SUBRULE(this.call) },
    { ALT: () => this.leaf(T.Word, ({ image }, span) => ({ kind: 'name', span, name: { text: image, span } })) },
    { ALT: () => this.leaf(T.Integer, ({ payload }, span) => ({ kind: 'integer', span, value: payload })) },
    {
      ALT: () =>
        this.leaf(T.Truth, ({ tokenType }, span) => ({ kind: 'boolean', span, value: tokenType.name === 'true' })),
    },
    { ALT: () => this.SUBRULE(this.parentheses) },
    { ALT: () => this.list(1, T.OpenBracket, T.CloseBracket) },
    { ALT: () => this.list(2, T.OpenSet, T.CloseSet) },
  ];

  private readonly parentheses = this.RULE('parentheses', (): Expression => {
    const opener = this.CONSUME(T.OpenParen);
    const inner = this.SUBRULE(this.expression);
    const isClosed = this.expectCloser(1, T.CloseParen, opener);
    return { kind: 'parentheses', span: this.spanFrom(opener.startOffset), inner: isClosed ? inner : spoil(inner) };
  });

  private readonly call = this.RULE('call', (): Expression => {
    const token = this.CONSUME(T.Word);
    const opener = this.CONSUME(T.OpenParen);
    const items = this.SUBRULE(this.items);
    const isClosed = this.expectCloser(1, T.CloseParen, opener);
    return this.ACTION(() => {
      const args = Array.isArray(items) ? items : [items];
      if (!isClosed) args.push({ kind: 'error', span: this.gap() });
      const callee = { text: token.image, span: T.spanOf(token) };
      return { kind: 'call', span: this.spanFrom(token.startOffset), callee, args };
    });
  });

  /** What stands between brackets: values with commas, or one value with its loops. */
  private readonly items = this.RULE('items', (): Expression[] | Comprehension => {
    const hasItem = (): boolean => !this.at(T.CloseParen) && !this.at(T.CloseBracket) && !this.at(T.CloseSet);
    const items: Expression[] = [];
    const loops: Comprehension['loops'][number][] = [];
    if (!hasItem() || this.atStatementEnd()) return items;
    items.push(this.SUBRULE(this.expression));
    this.MANY(() => {
      this.CONSUME(T.KEYWORD.for);
      const variable = this.expectName(
        1,
        "the loop's variable",
        () => !this.at(T.KEYWORD.in) || this.at(T.KEYWORD.in, 2),
      );
      if (!this.accept(2, T.KEYWORD.in)) this.expected('`in`', 'write a loop as in `[h[i] for i in 0..3]`');
      loops.push({ variable, over: this.SUBRULE1(this.expression) });
    });
    this.MANY1({
      GATE: () => loops.length === 0,
      DEF: () => {
        this.CONSUME(T.Comma);
        if (hasItem()) items.push(this.SUBRULE2(this.expression));
      },
    });
    if (this.RECORDING_PHASE || loops.length === 0) return items;
    return { kind: 'comprehension', span: this.spanFrom(items[0].span.start), element: items[0], loops };
  });

  override begin(layout: Layout, text: string): void {
    super.begin(layout, text);
    this.nesting = 0;
    this.typeNesting = -1;
  }

  private leaf(type: TokenType, build: (token: IToken, span: Span) => Expression): Expression {
    const token = this.CONSUME(type);
    return build(token, T.spanOf(token));
  }

  private list(index: number, open: TokenType, close: TokenType): Expression {
    const opener = this.consume(index, open);
    const items = this.subrule(index, this.items);
    const isClosed = this.expectCloser(index + 10, close, opener);
    const span = this.spanFrom(opener.startOffset);
    if (!Array.isArray(items)) return { ...items, span };
    return { kind: 'list', span, elements: isClosed ? items : [...items, { kind: 'error', span: this.gap() }] };
  }

  private missingValue(): Expression {
    this.expected('a value', 'write a number, a name or an expression here');
    if (this.at(T.Invalid)) {
      const span = T.spanOf(this.LA(1));
      this.SKIP_TOKEN();
      return { kind: 'error', span };
    }
    return { kind: 'error', span: this.gap() };
  }

  private skipTooDeep(): Expression {
    const start = this.start;
    const span = this.atStatementEnd() ? this.gap() : T.spanOf(this.LA(1));
    const message = `this expression is nested more than ${MAX_NESTING} deep`;
    this.report(problem('limit-exceeded', span, message, 'name its inner parts with `let` or `const`'));
    this.skipStatement();
    return { kind: 'error', span: this.spanFrom(start) };
  }

  /** In `h[0]..h[1] - 1` the brackets are indices; in `0..n[4]` they are not. */
  private operatorFollowsBrackets(): boolean {
    let ahead = 1;
    for (let depth = 0; (depth > 0 || this.at(T.OpenBracket, ahead)) && !this.atStatementEnd(ahead); ahead++) {
      if (this.at(T.OpenBracket, ahead)) depth++;
      else if (this.at(T.CloseBracket, ahead)) depth--;
      if (ahead > MAX_EXPRESSION_HEIGHT) return false;
    }
    return [T.Infix, T.Power, T.Dots, T.Question, T.Colon].some((type) => this.at(type, ahead));
  }
}
