import type { Command } from 'commander';
import { analyze } from '../../analysis/analyze';
import { evaluateExpression } from '../../analysis/expression';
import { residuesOfFact } from '../../analysis/fact-residues';
import type { ExpressionOptions, ExpressionResult, Fact } from '../../analysis/result';
import { constantsObject, systemConstants } from '../../compiler/constants';
import { renderConstants } from '../../compiler/constants-text';
import { renderTrace, traceExpression } from '../../compiler/trace';
import type { System } from '../../design/system';
import { UsageError } from '../failure';
import { interruptibly } from '../interrupt';
import { addDesignOptions, addJsonOption, overridesOf, type DesignOptions, type JsonOption } from '../options';
import { printJson, printLine } from '../output';
import { designsDeclared, diagnosticsFor, diagnosticsJson, isError, loadSource } from '../source';
import { noSuchDesign, requireValid, type Source } from '../source';

interface Options extends DesignOptions, JsonOption {
  readonly over?: string;
  readonly moduli?: string;
  readonly signed?: boolean;
  readonly redundant?: string;
  readonly range?: string;
  readonly trace?: boolean;
  readonly constants?: boolean;
}

type Value = bigint | Value[];

export function register(program: Command): void {
  const command = program
    .command('eval')
    .description('evaluate a constant expression, and show its residues and the steps of a method')
    .usage('[options] FILE EXPR\n       rns eval [options] --moduli LIST EXPR')
    .argument('[operands...]', 'a .rns file, unless --moduli is given, and then the expression')
    .option('--over <system>', 'the system of the file to use')
    .option('--moduli <list>', 'use a system S with these moduli, such as 3,5,7, in place of a file')
    .option('--signed', 'with --moduli: the system is signed')
    .option('--redundant <list>', 'with --moduli: its redundant moduli')
    .option('--range <type>', 'with --moduli: its legal values, such as u8 or -50..50')
    .option('--trace', 'show the constants and the steps of each method')
    .option('--constants', 'show the constants of the system; the expression may then be left out')
    // An expression may start with a minus.
    .allowUnknownOption();
  addJsonOption(addDesignOptions(command)).action(evaluate);
}

function evaluate(operands: string[], options: Options): void {
  const { path, text } = readOperands(operands, options);
  const source = path === undefined ? sourceOfOptions(options) : loadSource(path, overridesOf(options));
  const scope = scopeIn(source, options);
  // A design that is still being written does not keep the file's constants from being read.
  requireValid(source, diagnosticsFor(source, options.design ?? '').filter(isError));

  const expression = { path: 'expression', text: text ?? '0' };
  const result = interruptibly(() => evaluateExpression(source.analysis, expression.text, scope));
  requireValid({ ...expression, analysis: source.analysis }, result.diagnostics);
  const { system } = result;
  if (!system && (options.constants || options.trace)) throw noSystem(source);

  const answer = text === undefined ? undefined : answerOf(result);
  const trace = answer && options.trace ? interruptibly(() => traceExpression(result, options.use)) : undefined;
  const withConstants = options.constants ? system : undefined;
  if (options.json) {
    const constants = withConstants && constantsObject(systemConstants(withConstants));
    const diagnostics = diagnosticsJson(expression, result.diagnostics);
    return printJson({
      ok: true,
      ...answer,
      system: system?.name,
      moduli: system?.moduli,
      trace,
      constants,
      diagnostics,
    });
  }
  const paragraphs = [
    answer && renderAnswer(answer, system),
    trace && renderTrace(trace),
    withConstants && renderConstants(withConstants),
  ];
  printLine(paragraphs.filter(Boolean).join('\n\n'));
}

function readOperands(operands: readonly string[], options: Options): { path?: string; text?: string } {
  const unknown = operands.find((operand) => /^--[a-z][a-z-]*(=|$)/.test(operand));
  if (unknown) throw new UsageError(`unknown option ${unknown}; rns eval --help lists the options`);
  const needsFile = options.moduli === undefined;
  const stray = (['signed', 'redundant', 'range'] as const).find((name) => options[name] !== undefined);
  if (needsFile && stray) throw new UsageError(`--${stray} goes with --moduli; a file declares its own system`);
  const [path, text, ...extra] = needsFile ? operands : [undefined, ...operands];
  if (extra.length > 0) {
    throw new UsageError(
      `give ${needsFile ? 'a file and one expression' : 'one expression and no file'}, with the expression in quotes`,
    );
  }
  const lacksText = text === undefined && (!options.constants || options.trace);
  if (lacksText || (needsFile && path === undefined)) {
    throw new UsageError('write rns eval FILE EXPR, or rns eval --moduli 3,5,7 EXPR');
  }
  return { path, text };
}

/** The system that --moduli describes, as the file that declares it. */
function sourceOfOptions(options: Options): Source {
  const statements = (['moduli', 'redundant', 'range'] as const).flatMap((name) => {
    const value = options[name];
    if (value?.trim() === '') throw new UsageError(`--${name} is empty`);
    return value === undefined ? [] : [`  ${name} ${value}`];
  });
  const text = ['system S {', ...statements, ...(options.signed ? ['  signed'] : []), '}'].join('\n');
  return { path: 'options', text, analysis: interruptibly(() => analyze(text, overridesOf(options))) };
}

function scopeIn(source: Source, options: Options): ExpressionOptions {
  const { over, design } = options;
  const declared = designsDeclared(source).find(({ name }) => name === design);
  if (design !== undefined && !declared) throw noSuchDesign([source], design);
  const systems = systemsDeclared(source);
  if (over !== undefined && !systems.includes(over)) {
    const choices = systems.length > 0 ? `; the systems are ${systems.join(', ')}` : '';
    throw new UsageError(`there is no system ${over} in ${source.path}${choices}`);
  }
  return { over, offset: declared && declared.span.end - 1, overrides: overridesOf(options) };
}

function systemsDeclared({ analysis }: Source): string[] {
  return analysis.file.statements.flatMap((item) => (item.kind === 'system' && item.name ? [item.name.text] : []));
}

function noSystem(source: Source): UsageError {
  const systems = systemsDeclared(source);
  if (systems.length === 0) return new UsageError(`${source.path} declares no system`);
  return new UsageError(`choose a system with --over: ${systems.join(', ')}`);
}

interface Answer {
  readonly value: Value;
  readonly bool?: boolean;
  readonly residues?: readonly bigint[];
}

function answerOf({ fact, system }: ExpressionResult): Answer {
  if (fact?.kind !== 'constant') return { value: valueOf(fact) };
  if (fact.isBool) return { value: fact.value, bool: fact.value !== 0n };
  return { value: fact.value, residues: residuesOfFact(fact, system) };
}

function valueOf(fact: Fact | undefined): Value {
  if (fact?.kind === 'constant') return fact.value;
  if (fact?.kind === 'list') return fact.elements.map(valueOf);
  throw new UsageError('the expression is not a constant; rns run evaluates a design on samples');
}

function renderAnswer({ value, bool, residues }: Answer, system: System | undefined): string {
  const spell = (item: Value): string => (Array.isArray(item) ? `[${item.map(spell).join(', ')}]` : String(item));
  if (bool !== undefined) return `${value}\n${bool}`;
  if (!residues || !system) return spell(value);
  return `${value}\nresidues (${residues.join(', ')}) modulo (${system.moduli.join(', ')})`;
}
