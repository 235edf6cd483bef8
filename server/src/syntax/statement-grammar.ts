import { EOF, type IToken } from 'chevrotain';
import { ExpressionGrammar, spoil } from './expression-grammar';
import type { Layout } from './layout';
import { MAX_NESTING } from './limits';
import { insertAt, problem, quote, replaceWith } from './problems';
import { STATEMENT_FORMS } from './statement-forms';
import * as T from './tokens';
import type { Assignment, Expression, Name, Statement, TestRow } from './tree';

const { KEYWORD } = T;

/** A statement before its span and documentation are known. */
type Draft<S = Statement> = S extends Statement ? Omit<S, 'span'> : never;

export class StatementGrammar extends ExpressionGrammar {
  private layout?: Layout;
  private unclosedBlocks = 0;
  private blockDepth = 0;
  /** Where the block just read ends, if it has no closing brace. */
  private openEnd?: number;

  readonly file = this.RULE('file', (): Statement[] => {
    const statements: Statement[] = [];
    this.lines(
      () => true,
      () => statements.push(this.SUBRULE(this.statement)),
    );
    return statements;
  });

  readonly loneExpression = this.RULE('loneExpression', (): Expression => {
    const value = this.SUBRULE(this.lastValue);
    this.MANY(() => this.CONSUME(T.End));
    this.ACTION(() => {
      if (!this.at(EOF)) this.expected('the end of the expression', 'put an operator before it, or remove it');
      while (!this.at(EOF)) this.SKIP_TOKEN();
    });
    return value;
  });

  private readonly statement = this.RULE('statement', (): Statement => {
    const first = this.ACTION(() => this.beginStatement());
    const draft = this.OR(this.statements);
    return this.ACTION(() => {
      const end = this.openEnd;
      this.openEnd = undefined;
      if (end === undefined && !T.is(this.LA(0), T.CloseBlock)) this.endStatement();
      const doc = this.layout?.docs.get(first);
      const span = { start: first.startOffset, end: end ?? this.end };
      return Object.assign(draft, doc === undefined ? { span } : { span, doc });
    });
  });

  private readonly forms: Record<T.StatementKeyword, () => Draft> = {
    const: () => ({ kind: 'const', name: this.expectName(1), value: this.initializer() }),
    let: () => ({ kind: 'let', name: this.expectName(1), value: this.initializer() }),
    next: () => ({ kind: 'next', name: this.expectName(1, "a register's name"), value: this.initializer() }),
    fn: () => ({ kind: 'fn', name: this.expectName(1), parameters: this.parameters(), body: this.initializer() }),
    system: () => ({ kind: 'system', name: this.expectName(1), body: this.body() }),
    design: () => {
      const name = this.expectName(1, 'a name', () => !this.at(KEYWORD.over) || this.at(KEYWORD.over, 2));
      this.expect(2, KEYWORD.over, '`over` and a system');
      return { kind: 'design', name, system: this.expectName(3, "a system's name"), body: this.body() };
    },
    eval: () => ({ kind: 'eval', value: this.SUBRULE(this.lastValue) }),
    assert: () => ({ kind: 'assert', value: this.SUBRULE(this.lastValue) }),
    pipeline: () => ({ kind: 'pipeline', value: this.setting() }),
    detects: () => ({ kind: 'detects', value: this.setting() }),
    corrects: () => ({ kind: 'corrects', value: this.setting() }),
    import: () => {
      this.ACTION(() => this.skipStatement());
      return { kind: 'import' };
    },
    signed: () => ({ kind: 'signed' }),
    range: () => ({ kind: 'range', type: this.SUBRULE(this.type) }),
    moduli: () => ({ kind: 'moduli', trusted: false, ...this.moduli() }),
    redundant: () => ({ kind: 'redundant', trusted: this.accept(1, KEYWORD.trusted) !== undefined, ...this.moduli() }),
    in: () => {
      const names = this.names();
      this.expect(3, T.Colon, '`:` and a type');
      return { kind: 'in', names, type: this.SUBRULE(this.type) };
    },
    out: () => {
      const name = this.expectName(1);
      const type = this.OPTION2(() => {
        this.CONSUME(T.Colon);
        return this.SUBRULE(this.type);
      });
      return { kind: 'out', name, type, value: this.initializer() };
    },
    reg: () => {
      const name = this.expectName(1);
      this.expect(2, T.Colon, '`:` and a type');
      return { kind: 'reg', name, type: this.SUBRULE(this.type), initial: this.initializer() };
    },
    interface: () => ({ kind: 'interface', choice: this.expectName(1, '`stream`') }),
    optimize: () => ({ kind: 'optimize', choice: this.expectName(1, '`speed` or `area`') }),
    target: () => ({ kind: 'target', choice: this.expectName(1, '`asic` or `fpga`') }),
    use: () => {
      const methodKind = this.expectName(1, 'a kind of method');
      this.expect(2, T.Equals, '`=` and a method');
      return { kind: 'use', methodKind, method: this.expectName(3, 'a method') };
    },
    test: () => ({ kind: 'test', name: this.title(), rows: this.rows() }),
  };

  private readonly statements = [
    ...T.STATEMENT_KEYWORDS.map((keyword) => {
      const rule = this.RULE(`${keyword}Statement`, (): Draft => {
        this.CONSUME(KEYWORD[keyword]);
        this.example = STATEMENT_FORMS[keyword].example;
        return this.forms[keyword]();
      });
      return { ALT: (): Draft => this.SUBRULE(rule) };
    }),
    { ALT: (): Draft => this.ACTION(() => this.unknownStatement()) },
  ];

  /** The value that a statement ends with. If more text follows, it is not the value that was meant. */
  private readonly lastValue = this.RULE('lastValue', (): Expression => {
    const value = this.SUBRULE(this.value);
    return this.ACTION(() => {
      if (this.atStatementEnd()) return value;
      this.endStatement();
      return spoil(value);
    });
  });

  private readonly row = this.RULE('row', (): TestRow => {
    const start = this.start;
    this.failed = false;
    this.example = 'a = 1, b = 2 => y = 3';
    const inputs = this.at(T.Arrow) ? [] : this.SUBRULE(this.assignments);
    const outputs = this.OPTION(() => {
      this.CONSUME(T.Arrow);
      return this.atStatementEnd() ? [] : this.SUBRULE1(this.assignments);
    });
    this.ACTION(() => {
      if (!this.atStatementEnd()) this.expected(outputs ? '`,` or the end of the row' : '`,` or `=>`');
      this.skipStatement();
    });
    return { span: this.spanFrom(start), inputs, outputs: outputs ?? [] };
  });

  private readonly assignments = this.RULE('assignments', (): Assignment[] =>
    this.withCommas((index) => {
      const name = this.expectName(index, "a port's name");
      this.expect(index + 2, T.Equals, '`=` and a value');
      return { name, value: this.subrule(index, this.value) };
    }),
  );

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  override begin(layout: Layout, text: string): void {
    super.begin(layout, text);
    this.layout = layout;
    this.unclosedBlocks = layout.unclosedBlocks;
    this.blockDepth = 0;
    this.openEnd = undefined;
  }

  /** `read` is given 1 or 2, to keep the indices of its two places in the rule apart. */
  private withCommas<Item>(read: (index: number) => Item): Item[] {
    const items = [read(1)];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      items.push(read(2));
    });
    return items;
  }

  private names(): Name[] {
    return this.withCommas((index) => this.expectName(index));
  }

  private parameters(): Name[] {
    const opener = this.expect(4, T.OpenParen, '`(` and the parameters');
    const names: Name[] = [];
    this.MANY(() => {
      const token = this.CONSUME(T.Word);
      names.push({ text: token.image, span: T.spanOf(token) });
      if (!this.accept(6, T.Comma) && this.at(T.Word)) this.expected('`,` or `)`');
    });
    this.expectCloser(7, T.CloseParen, opener);
    return names;
  }

  private initializer(): Expression {
    this.expect(9, T.Equals, '`=` and a value');
    return this.SUBRULE(this.lastValue);
  }

  /** People write `pipeline = 4` by analogy with `use`. */
  private skipEquals(): void {
    this.ACTION(() => {
      if (!this.at(T.Equals)) return;
      const span = T.spanOf(this.LA(1));
      const fix = replaceWith(
        { start: this.end, end: span.end },
        /\s/.test(this.text.charAt(span.end)) ? '' : ' ',
        'Remove `=`',
      );
      this.report(problem('syntax', span, 'this statement takes no `=`', `write it as in \`${this.example}\``, fix));
      this.SKIP_TOKEN();
    });
  }

  private setting(): Expression {
    this.skipEquals();
    return this.SUBRULE(this.lastValue);
  }

  private moduli(): { auto: boolean; values: Expression[] } {
    this.skipEquals();
    const auto = this.accept(2, KEYWORD.auto, () => this.atStatementEnd(2)) !== undefined;
    if (auto && !this.RECORDING_PHASE) return { auto, values: [] };
    const values = this.withCommas((index) => this.subrule(index, this.value));
    this.ACTION(() => {
      if (this.atStatementEnd()) return;
      this.expected('`,` or the end of the statement');
      values.push({ kind: 'error', span: this.gap() });
    });
    return { auto, values };
  }

  private title(): Name {
    const token = this.expect(1, T.Title, 'a title in double quotes');
    return token ? { text: token.payload, span: T.spanOf(token) } : { text: '', span: this.gap() };
  }

  /** Reads one item after another, over the empty statements between them. */
  private lines(isInside: () => boolean, read: () => void): void {
    const hasMore = (): boolean => {
      while (this.at(T.End)) this.SKIP_TOKEN();
      return !this.at(EOF) && isInside();
    };
    // MANY would need the set of first tokens, and any token can start a mistaken line.
    if (this.RECORDING_PHASE) read();
    else while (hasMore()) read();
  }

  private body(): Statement[] {
    const statements: Statement[] = [];
    this.block(
      () => this.at(KEYWORD.system) || this.at(KEYWORD.design),
      () => statements.push(this.SUBRULE(this.statement)),
    );
    return statements;
  }

  private rows(): TestRow[] {
    const rows: TestRow[] = [];
    this.block(
      () => this.at(T.StatementWord) && !this.at(T.Equals, 2),
      () => rows.push(this.SUBRULE(this.row)),
    );
    return rows;
  }

  /** If the file lacks a closing brace, a block ends at the first line that `belongsOutside`. */
  private block(belongsOutside: () => boolean, read: () => void): void {
    if (!this.RECORDING_PHASE && !this.enterBlock()) return;
    const opener = this.accept(8, T.OpenBlock);
    this.blockDepth++;
    this.lines(() => !this.at(T.CloseBlock) && !(this.unclosedBlocks > 0 && belongsOutside()), read);
    this.blockDepth--;
    if (this.accept(9, T.CloseBlock)) return;
    this.unclosedBlocks--;
    this.openEnd = this.at(EOF) ? this.text.length : Math.max(this.end, this.start - 1);
    this.failed = false;
    if (!opener) return;
    const fix = insertAt(this.end, `${/\r\n?|\n/.exec(this.text)?.[0] ?? ' '}}`);
    this.report(problem('syntax', T.spanOf(opener), 'this `{` is never closed', 'end the block with `}`', fix));
  }

  /** Moves to the opening brace. Without one there is a block only if the file has a closing brace to spare. */
  private enterBlock(): boolean {
    if (!this.at(T.OpenBlock)) this.expected('`{`');
    while (!this.at(T.OpenBlock) && !this.atStatementEnd()) this.SKIP_TOKEN();
    if (this.blockDepth >= MAX_NESTING) {
      const message = `blocks are nested more than ${MAX_NESTING} deep`;
      this.report(problem('limit-exceeded', this.gap(), message, 'close each block with `}` before the next'));
      this.unclosedBlocks = 0;
      this.skipStatement();
      return false;
    }
    if (this.at(T.OpenBlock)) return true;
    if (this.unclosedBlocks >= 0) return false;
    this.unclosedBlocks++;
    return true;
  }

  private beginStatement(): IToken {
    const first = this.LA(1);
    this.failed = false;
    const misspelling = this.layout?.misspelt.get(first);
    if (misspelling) this.report(misspelling);
    return first;
  }

  private endStatement(): void {
    if (this.atStatementEnd()) return;
    const token = this.LA(1);
    const span = T.spanOf(token);
    if (this.at(T.CloseParen) || this.at(T.CloseBracket)) {
      const fix = replaceWith(span, '', `Remove \`${token.image}\``);
      this.report(
        problem('syntax', span, `this \`${token.image}\` closes nothing`, 'remove it, or open it earlier', fix),
      );
    } else if (this.at(T.Equals)) {
      this.expected('an operator or the end of the statement', 'to compare, write `==`');
    } else this.expected('the end of the statement', 'put an operator before it, or start a new line');
    this.skipStatement();
  }

  private unknownStatement(): Draft {
    const token = this.LA(1);
    const span = T.spanOf(token);
    if (this.at(T.CloseBlock)) {
      this.report(problem('syntax', span, 'this `}` closes nothing', 'remove it', replaceWith(span, '', 'Remove `}`')));
      this.SKIP_TOKEN();
    } else {
      this.report(problem('syntax', span, `${quote(token.image)} does not start a statement`, this.statementHelp()));
      this.skipStatement();
    }
    return { kind: 'error' };
  }

  private statementHelp(): string {
    if (this.at(T.Word) && this.at(T.Equals, 2)) return 'put `const`, `let`, `out` or `next` before the name';
    if ([T.Infix, T.Power, T.Question, T.Colon, T.Arrow].some((type) => this.at(type))) {
      return 'to go on with the line above, move the operator to the end of that line';
    }
    return this.blockDepth === 0
      ? 'a file holds `const`, `fn`, `system`, `design`, `eval` and `assert`'
      : 'start with a keyword, such as `moduli` in a system, or `in`, `let` or `out` in a design';
  }
}
