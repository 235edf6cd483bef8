import type { System } from '../design/system';
import { LIMITS } from '../source/limits';
import { touches } from '../source/span';
import { parse } from '../syntax/parser';
import type { Name, ParsedFile, Statement, SystemStatement } from '../syntax/tree';
import { checkCommonStatement, declareConstants, type Evaluation } from './block';
import { Context, Lazy, type Block, type Declarations } from './context';
import { checkDesign, type CheckedDesign } from './designs/check-design';
import { checkDesignNames } from './designs/verilog-names';
import type { Binding, Scope } from './names/binding';
import { Names } from './names/resolver';
import { reportUnused } from './names/unused';
import { error, Reporter } from './reporter';
import type { Analysis, Definition, Fact, Overrides } from './result';
import { chooseModuli, hasAutoModuli, type Choice } from './systems/auto';
import { checkSystem } from './systems/check-system';
import { searchOnce, type Searcher } from './systems/searcher';

/** What it takes to evaluate more expressions in a file that has been checked. */
export interface FileMeaning extends Pick<Context, 'names' | 'declarations'> {
  readonly scope: Scope;
}

const meanings = new WeakMap<Analysis, FileMeaning>();

export function meaningOf(analysis: Analysis): FileMeaning {
  const meaning = meanings.get(analysis);
  if (!meaning) throw new TypeError('this analysis did not come from analyze()');
  return meaning;
}

/** Checks a file. It never fails: whatever the text, the result holds all that could be known of it. */
export function analyze(text: string, overrides: Overrides = {}, searcher: Searcher = searchOnce): Analysis {
  const file = text.length <= LIMITS.fileLength ? parse(text) : tooLong(text);
  const reporter = new Reporter(file.diagnostics);
  const names = new Names(text, reporter);
  const scope = names.resolveFile(file.statements);
  reportUnused(names.bindings, reporter);

  const statements = names.placed(file.statements);
  const cx = new Context(names, reporter, declarations(probe(names, reporter, statements, overrides, searcher)));
  const { evals, checked } = checkStatements(cx, statements, overrides);
  const systems = [...cx.declarations.blueprints.keys()].filter((system) => !reporter.hasErrorIn(system.span));
  const sound = new Set(systems);
  const nameFacts = cx.nameFacts.toMap();
  const analysis: Analysis = {
    file,
    diagnostics: reporter.inSourceOrder(),
    systems: systems.sort((a, b) => a.span.start - b.span.start),
    designs: checked.flatMap(({ design }) => (design && sound.has(design.system) ? [design] : [])),
    evals,
    tests: checked.flatMap(({ tests }) => tests),
    definitions: names.bindings
      .map((binding) => definitionOf(binding, nameFacts.get(binding)))
      .sort((a, b) => a.span.start - b.span.start),
    facts: cx.facts.toMap(),
    systemAt(offset) {
      const statement = statements.find(({ span }) => touches(span, offset));
      const name =
        statement?.kind === 'design' ? statement.system : statement?.kind === 'system' ? statement.name : undefined;
      return name && systemNamed(cx, name);
    },
  };
  meanings.set(analysis, { names, declarations: cx.declarations, scope });
  return analysis;
}

/** Without `choices`, those of a probe. */
function declarations(choices?: Declarations['choices']): Declarations {
  const isProbe = choices === undefined;
  return { values: new Map(), systems: new Map(), blueprints: new Map(), choices: choices ?? new Map(), isProbe };
}

/** Chooses the moduli of each system with `moduli auto`, from a first check of the designs over it. */
function probe(
  names: Names,
  reporter: Reporter,
  statements: readonly Statement[],
  overrides: Overrides,
  searcher: Searcher,
): Declarations['choices'] {
  const choices = new Map<SystemStatement, Choice>();
  if (!statements.some(hasAutoModuli)) return choices;
  const cx = new Context(names, new Reporter(reporter.inSourceOrder()), declarations());
  const matters = (statement: Statement): boolean =>
    statement.kind !== 'design' || hasAutoModuli(names.bindingOf(statement.system)?.statement);
  const designs = checkStatements(cx, statements.filter(matters), overrides).checked.flatMap(
    ({ design }) => design ?? [],
  );
  for (const [system, blueprint] of cx.declarations.blueprints) {
    const over = designs.filter((design) => design.system === system);
    const choice = system.isAuto && chooseModuli(system, blueprint, over, searcher);
    if (choice) choices.set(blueprint.source, choice);
  }
  return choices;
}

function tooLong(text: string): ParsedFile {
  const message = `the file has ${text.length} characters, and the limit is ${LIMITS.fileLength}`;
  const help = 'split it; long runs of samples belong in a CSV file';
  return { text, statements: [], diagnostics: [error('limit-exceeded', { start: 0, end: 0 }, message, help)] };
}

function checkStatements(
  cx: Context,
  statements: readonly Statement[],
  overrides: Overrides,
): { evals: Evaluation[]; checked: CheckedDesign[] } {
  const evals: Evaluation[] = [];
  const checked: CheckedDesign[] = [];
  declareConstants(cx, cx.place.block, statements);
  const systems = statements.filter((statement) => statement.kind === 'system');
  const blocks = new Map<Statement, Block>(systems.map((statement) => [statement, declareSystem(cx, statement)]));
  checkDesignNames(
    cx,
    statements.filter((statement) => statement.kind === 'design'),
  );
  for (const statement of statements) {
    const block = blocks.get(statement);
    if (statement.kind === 'design') checked.push(checkDesign(cx, statement, overrides, evals));
    else if (statement.kind === 'system' && block) {
      block.system?.get(statement.span);
      for (const inner of cx.names.placed(statement.body))
        cx.at({ block }, () => checkCommonStatement(cx, inner, evals));
    } else checkCommonStatement(cx, statement, evals);
  }
  return { evals, checked };
}

function declareSystem(cx: Context, statement: SystemStatement): Block {
  const system: Lazy<System> = new Lazy(statement.name.text, () =>
    cx.at({ block }, () => cx.attempt(() => checkSystem(cx, statement))),
  );
  const block = cx.createBlock('system', system);
  const binding = cx.names.bindingOf(statement.name);
  if (binding) cx.declarations.systems.set(binding, system);
  declareConstants(cx, block, cx.names.placed(statement.body));
  return block;
}

function systemNamed(cx: Context, name: Name): System | undefined {
  const binding = cx.names.bindingOf(name);
  return binding && cx.declarations.systems.get(binding)?.get(name.span);
}

function definitionOf({ name, kind, span, scope, references, statement }: Binding, fact: Fact | undefined): Definition {
  const doc = statement && 'doc' in statement ? statement.doc : undefined;
  return { name, kind, span, scope, references: references.sort((a, b) => a.start - b.start), doc, fact };
}
