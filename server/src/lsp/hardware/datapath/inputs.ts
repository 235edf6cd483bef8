import { evaluateExpression } from '../../../analysis/expression';
import type { Analysis, Fact } from '../../../analysis/result';
import { count, showInterval, showNumber } from '../../../analysis/wording';
import type { Design, Port, PortValue } from '../../../design/design';
import { groupBy } from '../../../math/grouping';
import { max, min } from '../../../math/integers';
import { includes } from '../../../math/interval';
import { SampleError } from '../../../samples/sample-error';
import { parseExpression } from '../../../syntax/parser';
import type { InputField, TypedSample } from './diagram';

/** A longer array starts with one value for all its elements. */
const LONGEST_EXAMPLE = 16;

/** The ports of each declared input. */
function declarationsOf({ inputs }: Design): Port[][] {
  return [...groupBy(inputs, ({ span }) => span.start).values()];
}

function nameOf([{ span }]: readonly Port[], source: string): string {
  return source.slice(span.start, span.end);
}

/** The examples are the first row of the design's tests. */
export function inputFields(design: Design, source: string): InputField[] {
  const row = design.tests.at(0)?.samples.at(0)?.inputs;
  const exampleOf = (port: Port): string => {
    const value = row?.[design.inputs.indexOf(port)] ?? min(max(1n, port.interval.low), port.interval.high);
    if (typeof value !== 'bigint') return `${design.system.name}(${value.join(', ')})`;
    return String(port.isBool ? value !== 0n : value);
  };
  return declarationsOf(design).map((ports) => {
    const [first] = ports;
    const type = first.isBool ? 'bool' : showInterval(first.interval);
    const isList = ports.length > 1 && (ports.length <= LONGEST_EXAMPLE || row !== undefined);
    return {
      name: nameOf(ports, source),
      type: ports.length > 1 ? `${ports.length} × ${type}` : type,
      example: isList ? `[${ports.map(exampleOf).join(', ')}]` : exampleOf(first),
    };
  });
}

/** A value for each port. Throws a SampleError that names the input. */
export function readSample(analysis: Analysis, design: Design, source: string, typed: TypedSample): PortValue[] {
  return declarationsOf(design).flatMap((ports, i) => {
    const [first] = ports;
    const reject = (problem: string): never => {
      throw new SampleError(`${nameOf(ports, source)}: ${problem}`);
    };
    if (!typed[i]?.trim()) reject('type a value');
    const values = valuesOf(typed[i], (text) => evaluateAt(analysis, first, text), first.domain === 'residue');
    if (values.length !== 1 && values.length !== ports.length && !values.some(isProblem)) {
      reject(`it takes ${count(ports.length, 'value')}, but the list has ${values.length}`);
    }
    const checked = values.map((value) => {
      if (isProblem(value)) return reject(value);
      if (typeof value !== 'bigint') {
        return value.length === design.system.moduli.length
          ? value
          : reject(`that is no word of ${design.system.name}`);
      }
      if (!includes(first.interval, value)) reject(`${showNumber(value)} is outside ${showInterval(first.interval)}`);
      return value;
    });
    return ports.map((_, j) => checked[j] ?? checked[0]);
  });
}

function isProblem(value: unknown): value is string {
  return typeof value === 'string';
}

/** The integers of a constant expression, or why it has none. */
function evaluateAt(analysis: Analysis, { span }: Port, text: string): bigint[] | string {
  const { fact, diagnostics } = evaluateExpression(analysis, text, { offset: span.start });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error || !fact ? (error?.message ?? 'the expression has no value') : integersOf(fact);
}

function integersOf(fact: Fact): bigint[] {
  return fact.kind === 'list' ? fact.elements.flatMap(integersOf) : fact.kind === 'constant' ? [fact.value] : [];
}

/** A faulty word has no value, so a residue port is given its residues. */
function valuesOf(
  text: string,
  evaluate: (text: string) => bigint[] | string,
  isResidue: boolean,
): (PortValue | string)[] {
  const integers = evaluate(text);
  if (!isProblem(integers)) return integers;
  const { expression, diagnostics } = parseExpression(text);
  if (!isResidue || diagnostics.length > 0) return [integers];
  if (expression.kind === 'list') {
    return expression.elements.flatMap(({ span }) => valuesOf(text.slice(span.start, span.end), evaluate, true));
  }
  const word = evaluate(`residues(${text})`);
  return [isProblem(word) ? integers : word];
}
