import type { Span } from '../../source/span';
import type {
  CallExpression,
  Comprehension,
  Expression,
  FunctionStatement,
  Name,
  Statement,
  TestStatement,
} from '../../syntax/tree';
import { childrenOf, expressionsOf, typeOf } from '../../syntax/walk';
import { builtinDoc, type BuiltinName } from '../builtin-docs';
import type { Block } from '../context';
import { error, type Reporter } from '../reporter';
import type { DefinitionKind } from '../result';
import { checkArity } from './arity';
import { Scope, type Binding } from './binding';
import { placedStatements } from './placement';
import { recursiveCalls, type Call } from './recursion';
import { describeUnknown, FITS_ROLE, type Role, type UnknownName } from './unknown-names';

/** Finds what every name refers to, once, whether or not its code ever runs. */
export class Names {
  readonly bindings: Binding[] = [];
  /** Uses and declarations alike. A name with an error has no entry. */
  private readonly targets = new Map<Name, Binding>();
  private readonly builtins = new Map<Name, BuiltinName>();
  private readonly bodies = new Map<readonly Statement[], readonly Statement[]>();
  private readonly unknown = new Map<Scope, Map<string, UnknownName>>();
  private readonly calls = new Map<Binding, Call[]>();
  /** Words of statements that could not be used. One of them may have been meant as a declaration. */
  private readonly doubtfulWords = new Set<string>();
  /** The declaration being resolved. */
  private owner?: Binding;

  /** `outer` holds the names of the file that a lone expression is evaluated in. */
  constructor(
    readonly source: string,
    private readonly reporter: Reporter,
    private readonly outer?: Names,
  ) {}

  bindingOf(name: Name): Binding | undefined {
    return this.targets.get(name) ?? this.outer?.bindingOf(name);
  }

  builtinOf(name: Name): BuiltinName | undefined {
    return this.builtins.get(name) ?? this.outer?.builtinOf(name);
  }

  /** A block's statements, without those that are misplaced or repeated. */
  placed(body: readonly Statement[]): readonly Statement[] {
    return this.bodies.get(body) ?? [];
  }

  resolveFile(statements: readonly Statement[]): Scope {
    const scope = new Scope({ start: 0, end: this.source.length });
    this.resolveBlock(statements, 'file', scope);
    this.finish();
    return scope;
  }

  resolveExpression(expression: Expression, scope: Scope): void {
    this.visit(expression, new Scope(expression.span, scope));
    this.finish();
  }

  private finish(): void {
    for (const { name, target } of recursiveCalls(this.calls)) {
      this.targets.delete(name);
      const message = `\`${target.name}\` calls itself, but functions are inlined and cannot recurse`;
      this.reporter.report(
        error('circular-definition', name.span, message, 'write it as a loop: `sum(... for i in 0..n)`'),
      );
    }
    for (const unknown of [...this.unknown.values()].flatMap((inScope) => [...inScope.values()])) {
      if (this.reporter.isFull) return;
      if (!this.doubtfulWords.has(unknown.uses[0].text)) this.reporter.report(describeUnknown(unknown));
    }
  }

  private resolveBlock(statements: readonly Statement[], kind: Block['kind'], scope: Scope): void {
    const placed = new Set(placedStatements(statements, kind, this.reporter));
    this.bodies.set(statements, [...placed]);
    // Nothing refers to a design, so its name clashes only with those of other designs.
    const designs = new Scope(scope.span);
    for (const statement of statements) {
      if (statement.kind === 'error' || !placed.has(statement)) this.doubt(statement.span);
      else if (statement.kind === 'in') statement.names.forEach((name) => this.declare(name, 'in', scope, statement));
      else if (statement.kind === 'design') this.declare(statement.name, 'design', designs, statement);
      else if ('name' in statement && statement.kind !== 'next' && statement.kind !== 'test') {
        this.declare(statement.name, statement.kind, scope, statement);
      }
    }
    for (const statement of placed) this.resolveStatement(statement, scope);
  }

  private doubt({ start, end }: Span): void {
    for (const [word] of this.source.slice(start, end).matchAll(/[\p{L}\p{N}_]+/gu)) this.doubtfulWords.add(word);
  }

  private declare(name: Name, kind: DefinitionKind, scope: Scope, statement?: Statement): void {
    if (statement && this.reporter.hasErrorIn(statement.span) && !('body' in statement)) this.doubt(statement.span);
    if (!name.text) return;
    const binding = {
      name: name.text,
      kind,
      span: name.span,
      scope: scope.span,
      statement,
      references: [],
      isUsed: false,
    };
    this.bindings.push(binding);
    this.targets.set(name, binding);
    const first = scope.bindings.get(name.text);
    if (!first) return void scope.bindings.set(name.text, binding);
    const related = [{ span: first.span, message: 'first declared here' }];
    const message = `\`${name.text}\` is declared twice`;
    this.reporter.report(error('duplicate-name', name.span, message, 'rename or remove one of them', { related }));
  }

  private resolveStatement(statement: Statement, scope: Scope): void {
    this.owner = 'name' in statement ? this.targets.get(statement.name) : undefined;
    switch (statement.kind) {
      case 'system':
        return this.resolveBlock(statement.body, 'system', scope.createChild(statement.span));
      case 'design':
        this.refer(statement.system, 'system', scope);
        return this.resolveBlock(statement.body, 'design', scope.createChild(statement.span));
      case 'fn':
        return this.resolveFunction(statement, scope.createChild(statement.span));
      case 'next':
        this.refer(statement.name, 'register', scope);
        break;
      case 'test':
        this.resolvePorts(statement, scope);
    }
    const bounds = typeOf(statement)?.bounds;
    for (const expression of expressionsOf(statement)) {
      if (expression === bounds) this.visitType(expression, scope);
      else this.visit(expression, scope);
    }
  }

  private resolveFunction({ parameters, body }: FunctionStatement, scope: Scope): void {
    for (const parameter of parameters) this.declare(parameter, 'parameter', scope);
    if (this.owner) this.calls.set(this.owner, []);
    this.visit(body, scope);
  }

  private resolvePorts({ rows }: TestStatement, scope: Scope): void {
    for (const row of rows) for (const { name } of [...row.inputs, ...row.outputs]) this.refer(name, 'port', scope);
  }

  private visit(expression: Expression, scope: Scope): void {
    if (expression.kind === 'name') this.refer(expression.name, 'value', scope);
    else if (expression.kind === 'comprehension') this.visitComprehension(expression, scope);
    else if (expression.kind === 'call') this.visitCall(expression, scope);
    else for (const child of childrenOf(expression)) this.visit(child, scope);
  }

  /** A lone name is a type's, and is checked with the type. */
  private visitType(bounds: Expression, scope: Scope): void {
    if (bounds.kind !== 'name') this.visit(bounds, scope);
  }

  private visitComprehension({ element, loops, span }: Comprehension, outer: Scope): void {
    const scope = outer.createChild(span);
    for (const [level, { variable, over }] of loops.entries()) {
      this.visit(over, level === 0 ? outer : scope);
      this.declare(variable, 'loop', scope);
    }
    this.visit(element, scope);
  }

  private visitCall(call: CallExpression, scope: Scope): void {
    const { callee, args } = call;
    const doc = scope.find(callee.text, FITS_ROLE.function) ? undefined : builtinDoc(callee.text);
    const target = doc ? undefined : this.refer(callee, 'function', scope);
    const statement = target?.statement;
    const parameters = statement?.kind === 'fn' ? statement.parameters.map(({ text }) => text) : doc?.parameters;
    const mismatch = parameters && checkArity(call, parameters);
    if (mismatch) {
      this.targets.delete(callee);
      const isHalfTyped =
        this.reporter.hasErrorIn(call.span) || (statement && this.reporter.hasErrorIn(statement.span));
      if (!isHalfTyped) this.reporter.report(mismatch);
    } else if (doc) this.builtins.set(callee, doc.name as BuiltinName);
    else if (target && this.owner) this.calls.get(this.owner)?.push({ name: callee, target });
    args.forEach((arg, i) => (doc?.parameters[i] === 'TYPE' ? this.visitType(arg, scope) : this.visit(arg, scope)));
  }

  private refer(name: Name, role: Role, scope: Scope): Binding | undefined {
    if (!name.text) return undefined;
    const fits = FITS_ROLE[role];
    // In `const n = n + 1`, the second `n` is an outer one if there is any.
    const isOther = (binding: Binding): boolean => fits(binding) && (binding !== this.owner || role !== 'value');
    const binding = scope.find(name.text, isOther) ?? scope.find(name.text, fits);
    const found = binding ?? scope.find(name.text);
    if (found && !this.outer) {
      found.references.push(name.span);
      found.isUsed ||= role === 'value' || role === 'function';
    }
    if (binding) this.targets.set(name, binding);
    else if (found) this.reportWrongKind(name, role, found);
    else this.noteUnknown(name, role, scope);
    return binding;
  }

  private reportWrongKind({ text, span }: Name, role: Role, found: Binding): void {
    const message = `\`${text}\` is not a ${role}: it is declared as \`${found.kind}\``;
    const help = role === 'value' ? `call it: \`${text}(...)\`` : `name a ${role} here`;
    const related = this.outer ? [] : [{ span: found.span, message: 'declared here' }];
    this.reporter.report(error('wrong-kind', span, message, help, { related }));
  }

  private noteUnknown(name: Name, role: Role, scope: Scope): void {
    const inScope = this.unknown.get(scope) ?? new Map<string, UnknownName>();
    const unknown = inScope.get(name.text) ?? { uses: [], role, scope };
    unknown.uses.push(name);
    this.unknown.set(scope, inScope.set(name.text, unknown));
  }
}
