import type { Design, Port, PortValue, Sample, Test } from '../../design/design';
import type { System } from '../../design/system';
import { width } from '../../math/interval';
import type { Model } from '../../model/model';
import { valueOfWord, wordOf } from '../../model/words';
import type { Diagnostic } from '../../source/diagnostic';
import type { Context } from '../context';
import { error } from '../reporter';
import type { Mismatch } from '../result';
import { count, showInterval, showNumber, showWord } from '../wording';

/** In operations of the budget: the model is many times faster than the checker. */
export function costOfSample({ signals, system, outputs }: Design): number {
  const perWord = system.redundancy ? system.moduli.length : 1;
  const words = signals.reduce(
    (total, signal) => total + perWord + signal.operands.length / 4 + (width(signal.interval) >> 8) ** 1.5,
    0,
  );
  const decoders = signals.filter(
    ({ operation }) => !['add', 'multiply', 'constant', 'state', 'input'].includes(operation.kind),
  ).length;
  return Math.ceil((words + (decoders + outputs.length) * system.moduli.length) / 16);
}

/** Runs a test from reset. One error stands for all its failing rows. */
export function runTest(
  cx: Context,
  model: Model,
  test: Test,
  cost: number,
): { passed: boolean; mismatches: Mismatch[] } {
  const { outputs, system } = model.design;
  const mismatches: Mismatch[] = [];
  const stop = (diagnostic: Diagnostic): { passed: boolean; mismatches: Mismatch[] } => {
    cx.report(mismatches.length > 0 ? describeMismatches(model.design, test, mismatches) : diagnostic);
    return { passed: false, mismatches };
  };
  model.reset();
  for (const sample of test.samples) {
    cx.budget.spend(cost, sample.span);
    const result = model.step(sample.inputs);
    if (result.broken) {
      const { span, value, interval } = result.broken;
      const message = `this sample breaks an assumption: the value is ${showNumber(value)}, outside ${showInterval(interval)}`;
      const related = [{ span, message: 'assumed here' }];
      return stop(error('broken-assumption', sample.span, message, 'change the sample, or assume less', { related }));
    }
    for (const [i, expected] of sample.expected.entries()) {
      const output = result.outputs[i];
      if (expected === undefined) continue;
      if (output === undefined) return stop(describeUndefined(outputs[i], sample));
      const actual = inFormOf(system, expected, output);
      if (String(actual) !== String(expected))
        mismatches.push({ row: sample.span, port: outputs[i].name, expected, actual });
    }
  }
  if (mismatches.length > 0) cx.report(describeMismatches(model.design, test, mismatches));
  return { passed: mismatches.length === 0, mismatches };
}

/** A word as an integer or the reverse, where that makes it comparable with what was expected. */
function inFormOf(system: System, expected: PortValue, actual: PortValue): PortValue {
  if (typeof expected !== 'bigint') return wordOf(system, actual);
  return typeof actual === 'bigint' ? actual : (valueOfWord(system, actual) ?? actual);
}

function describeUndefined({ name }: Port, { span }: Sample): Diagnostic {
  const message = `\`${name}\` has no defined value in this row: it comes from a faulty word that is read without \`correct\``;
  return error(
    'undefined-value',
    span,
    message,
    `leave \`${name}\` out of the row, or read the word through \`correct(...)\``,
  );
}

function describeMismatches(
  { outputs, system }: Design,
  test: Test,
  [first, ...rest]: readonly Mismatch[],
): Diagnostic {
  const describe = ({ port, expected, actual }: Mismatch): string => {
    const isBool = outputs.find(({ name }) => name === port)?.isBool;
    const show = (value: PortValue): string => {
      if (typeof value !== 'bigint') return showWord(system, value);
      return isBool && (value === 0n || value === 1n) ? String(value === 1n) : showNumber(value);
    };
    return `\`${port}\` is ${show(actual)}, but ${show(expected)} is expected`;
  };
  const more = rest.length > 0 ? ` (and ${count(rest.length, 'more value')})` : '';
  const related = rest.slice(0, 8).map((mismatch) => ({ span: mismatch.row, message: describe(mismatch) }));
  const message = `test "${test.name}" fails: ${describe(first)}${more}`;
  return error('test-failed', first.row, message, 'correct the design, or the expected value', { related });
}
