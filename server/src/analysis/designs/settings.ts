import { METHOD_KINDS, type Design, type MethodChoices, type MethodKind } from '../../design/design';
import { applicableMethods, findMethod, METHODS } from '../../methods/catalog';
import type { MethodContext } from '../../methods/method';
import type { Diagnostic } from '../../source/diagnostic';
import { LIMITS } from '../../source/limits';
import type { Span } from '../../source/span';
import type { Name, Statement } from '../../syntax/tree';
import type { Context } from '../context';
import { replaceAll } from '../edits';
import { evaluateOperand } from '../evaluate';
import { expectAtMost } from '../expect';
import { notAmong } from '../names/spelling';
import { error } from '../reporter';
import type { Overrides } from '../result';
import { series } from '../wording';

export type Settings = Pick<Design, 'pipeline' | 'stream' | 'goal' | 'target'>;

/** A method that the file or an override asks for. */
export interface MethodRequest {
  readonly kind: MethodKind;
  readonly method: Name;
  readonly isOverride: boolean;
}

/** Undefined if the latency has an error. */
export function checkSettings(cx: Context, body: readonly Statement[], overrides: Overrides): Settings | undefined {
  const choose = <Choice extends string>(kind: string, choices: readonly Choice[]): Choice | undefined => {
    const statement = body.find((candidate) => candidate.kind === kind);
    return statement && 'choice' in statement ? among(cx, statement.choice, kind, choices) : undefined;
  };
  const stream = choose('interface', ['stream']) !== undefined;
  const [goal, target] = [choose('optimize', ['speed', 'area']), choose('target', ['asic', 'fpga'])];
  const latency = body.find((statement) => statement.kind === 'pipeline');
  const pipeline = cx.attempt(() =>
    latency && 'value' in latency
      ? expectAtMost(evaluateOperand(cx, latency.value), 'the latency', LIMITS.pipeline)
      : Number(stream),
  );
  if (pipeline === undefined) return undefined;
  return { pipeline, stream, goal: overrides.goal ?? goal ?? 'speed', target: overrides.target ?? target ?? 'asic' };
}

/** What `use` and the overrides ask for, but not `auto`. An override has no text, so its errors show at `span`. */
export function requestedMethods(
  cx: Context,
  body: readonly Statement[],
  overrides: Overrides,
  span: Span,
): MethodRequest[] {
  const requests = new Map<MethodKind, MethodRequest>();
  const request = (kind: MethodKind, method: Name, isOverride: boolean): void => {
    const names = ['auto', ...METHODS[kind].map(({ name }) => name)];
    const choice = among(cx, method, `use ${kind} =`, names, isOverride);
    if (choice === 'auto') requests.delete(kind);
    else if (choice) requests.set(kind, { kind, method, isOverride });
  };
  for (const statement of body) {
    const kind = statement.kind === 'use' && among(cx, statement.methodKind, 'use', METHOD_KINDS);
    if (kind) request(kind, statement.method, false);
  }
  for (const kind of METHOD_KINDS) {
    const text = overrides.methods?.[kind];
    if (text !== undefined) request(kind, { text, span }, true);
  }
  return [...requests.values()];
}

export function choicesOf(requests: readonly MethodRequest[]): MethodChoices {
  return Object.fromEntries(requests.map(({ kind, method }) => [kind, method.text]));
}

export function checkMethodsApply(cx: Context, requests: readonly MethodRequest[], context: MethodContext): void {
  if (cx.declarations.isProbe) return;
  for (const { kind, method, isOverride } of requests) {
    const reason = findMethod(kind, method.text)?.whyNot?.(context);
    if (reason === undefined) continue;
    const others = applicableMethods(kind, context).map(({ name }) => name);
    const message = `the ${kind} method \`${method.text}\` does not apply to ${context.system.name}: ${reason}`;
    const help =
      others.length > 0 ? `use ${series(others, 'or')}` : `no ${kind} method applies here, so remove the choice`;
    const offered = isOverride ? [] : ['auto', ...others.slice(0, 3)];
    const fixes = offered.map((name) => replaceAll(`Change to \`${name}\``, [method.span], name));
    cx.report(error('method-not-applicable', method.span, message, help, { fixes }));
  }
}

/** Left to `auto`, a design that decodes still needs some method that can. */
export function findMissingDecoder(design: Design): Diagnostic | undefined {
  const context = { system: design.system, design };
  const decoder = design.signals.find(({ operation }) => operation.kind === 'decode');
  if (!decoder || design.methods.correct || applicableMethods('correct', context).length > 0) return undefined;
  const message = `no method can decode the words of ${design.system.name}: ${METHODS.correct.at(0)?.whyNot?.(context)}`;
  return error(
    'method-not-applicable',
    decoder.span,
    message,
    'claim fewer faults with `corrects`, or use fewer channels',
  );
}

function among<Choice extends string>(
  cx: Context,
  name: Name,
  setting: string,
  choices: readonly Choice[],
  isOverride = false,
): Choice | undefined {
  const choice = choices.find((candidate) => candidate === name.text);
  if (choice !== undefined || (name.text === '' && !isOverride)) return choice;
  const diagnostic = notAmong('unknown-option', name, `there is no \`${setting} ${name.text}\``, choices);
  cx.report(isOverride ? { ...diagnostic, fixes: [] } : diagnostic);
  return undefined;
}
