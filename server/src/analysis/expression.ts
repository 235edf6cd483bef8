import type { Design } from '../design/design';
import type { System } from '../design/system';
import { includes } from '../math/interval';
import { wrapValue } from '../model/words';
import type { Diagnostic } from '../source/diagnostic';
import { touches, type Span } from '../source/span';
import { parseExpression } from '../syntax/parser';
import type { Expression } from '../syntax/tree';
import { meaningOf, type FileMeaning } from './analyze';
import { Context, IN_THIS_CALL, Lazy } from './context';
import { checkMethodsApply, choicesOf, findMissingDecoder, requestedMethods } from './designs/settings';
import { evaluateOperand } from './evaluate';
import { definedValue, expectConstants } from './expect';
import { Names } from './names/resolver';
import { error, reject, Reporter, warning } from './reporter';
import type { Analysis, ExpressionOptions, ExpressionResult, Overrides } from './result';
import { unfold } from './unfold';
import { scalarsOf, type Value } from './values';
import { series, showInterval, showNumber } from './wording';

/** Evaluates a constant expression that is no part of the file, with the file's names and moduli. */
export function evaluateExpression(
  analysis: Analysis,
  text: string,
  options: ExpressionOptions = {},
): ExpressionResult {
  const meaning = meaningOf(analysis);
  const { expression, diagnostics } = parseExpression(text);
  const { span } = expression;
  const reporter = new Reporter(diagnostics);
  const names = new Names(text, reporter, meaning.names);
  const { offset, over } = options;
  names.resolveExpression(expression, offset === undefined ? meaning.scope : meaning.scope.innermostAt(offset));

  const cx = new Context(names, reporter, meaning.declarations);
  const chosen = cx.attempt(() => chooseSystem(analysis, meaning, options, span));
  enter(cx, chosen);
  const canEvaluate = !reporter.hasErrorIn({ start: 0, end: text.length }) && (over === undefined || chosen);
  const value = canEvaluate ? cx.attempt(() => constantValue(cx, expression)) : undefined;
  if (!value) return { diagnostics: explainFailure(analysis, reporter, span), system: chosen };
  const system = chosen ?? scalarsOf(value).flatMap((scalar) => (scalar.kind === 'constant' && scalar.system) || [])[0];
  if (!system) return { diagnostics: localized(reporter), fact: value };

  const unfolded = unfoldWithMethods(
    cx,
    expression,
    value,
    system,
    options.overrides ?? {},
    designAt(analysis, options),
  );
  if (reporter.hasErrorIn(span)) return { diagnostics: localized(reporter), system };
  const isInResidues = value.kind === 'constant' && !value.isBool && !isBinaryResult(unfolded);
  if (isInResidues) warnIfOutside(reporter, system, value.value, span);
  return { diagnostics: localized(reporter), fact: value, system, unfolded };
}

function enter(cx: Context, system: System | undefined): Context {
  const block = cx.createBlock('file', system && new Lazy(system.name, () => system));
  cx.place = { block: { ...block, isLoneExpression: true } };
  return cx;
}

/** Reports an override that does not apply. The value stands even where no hardware could compute it. */
function unfoldWithMethods(
  cx: Context,
  node: Expression,
  value: Value,
  system: System,
  overrides: Overrides,
  around: Design | undefined,
): Design | undefined {
  const requests = requestedMethods(cx, [], { methods: { ...around?.methods, ...overrides.methods } }, node.span);
  const silent = enter(new Context(cx.names, new Reporter([]), cx.declarations), system);
  const design = unfold(silent, node, value, system, { ...overrides, methods: choicesOf(requests) });
  const overridden = requests.filter(({ kind }) => overrides.methods?.[kind]);
  checkMethodsApply(cx, overridden, { system, design });
  return design && !findMissingDecoder(design) ? design : undefined;
}

function constantValue(cx: Context, node: Expression): Value {
  const operand = evaluateOperand(cx, node);
  for (const constant of expectConstants(operand, 'the expression')) definedValue(constant, node.span);
  return operand.value;
}

function chooseSystem(
  analysis: Analysis,
  { declarations }: FileMeaning,
  { over, offset }: ExpressionOptions,
  span: Span,
): System | undefined {
  const declared: Lazy<System>[] = [...declarations.systems.values()];
  if (over === undefined) {
    return (
      (offset === undefined ? undefined : analysis.systemAt(offset)) ??
      (declared.length === 1 ? declared[0].get(span) : undefined)
    );
  }
  const named = declared.find(({ name }) => name === over);
  if (named) return named.get(span);
  const help =
    declared.length > 0
      ? `use ${series(
          declared.map(({ name }) => name),
          'or',
        )}`
      : 'declare it in the file';
  return reject('unknown-name', span, `there is no system named \`${over}\``, help);
}

/** Inside a design, a trace shows the methods that the design uses. */
function designAt(analysis: Analysis, { offset, over }: ExpressionOptions): Design | undefined {
  if (offset === undefined) return undefined;
  return analysis.designs.find(({ span, system }) => touches(span, offset) && (over ?? system.name) === system.name);
}

/** A rank or a core is never held in residues, so it need not fit. */
function isBinaryResult(unfolded: Design | undefined): boolean {
  const kind = unfolded?.outputs[0].signal.operation.kind;
  return kind !== undefined && kind !== 'reverse';
}

function warnIfOutside(reporter: Reporter, system: System, value: bigint, span: Span): void {
  if (includes(system.legal, value)) return;
  const isNegative = value < 0n && !system.signed;
  const wrapped = wrapValue(system, value);
  const outcome = wrapped === value ? 'it is no legal value' : `in residues it wraps to ${showNumber(wrapped)}`;
  const message = `${showNumber(value)} does not fit ${system.name}, which holds ${showInterval(system.legal)}; ${outcome}`;
  const help = wrapped === value ? 'widen the `range`' : isNegative ? 'make the system signed' : 'add a modulus';
  reporter.report(warning(isNegative ? 'negative-value' : 'range-overflow', span, message, help));
}

/** An expression without an error of its own fails because something that it uses has one. */
function explainFailure(analysis: Analysis, reporter: Reporter, span: Span): Diagnostic[] {
  const own = localized(reporter);
  const cause = analysis.diagnostics.find(({ severity }) => severity === 'error');
  if (own.length > 0 || !cause) return own;
  return [error(cause.code, span, cause.message, cause.help)];
}

/** Spans and fixes that point into the file mean nothing in the expression's own text. */
function localized(reporter: Reporter): Diagnostic[] {
  return reporter.inSourceOrder().map(({ code, severity, span, message, help, related }) => ({
    code,
    severity,
    span: related?.find((label) => label.message === IN_THIS_CALL)?.span ?? span,
    message,
    help,
  }));
}
