import type { Design, Test } from '../../design/design';
import { Model } from '../../model/model';
import type { TestStatement } from '../../syntax/tree';
import { expressionsOf } from '../../syntax/walk';
import type { Context } from '../context';
import { evaluateAll } from '../evaluate';
import type { TestResult } from '../result';
import { allDefined } from '../values';
import { costOfSample, runTest } from './run-test';
import type { SampleReader } from './samples';

/** Undefined where a row has an error. Without a reader the ports are not known, and only the values are checked. */
export function readTest(cx: Context, statement: TestStatement, reader: SampleReader | undefined): Test | undefined {
  if (!reader) return void evaluateAll(cx, expressionsOf(statement));
  const samples = statement.rows.map((row) => cx.attempt(() => reader.read(row)));
  const isSound = allDefined(samples) && !cx.reporter.hasErrorIn(statement.span);
  return isSound ? { name: statement.name.text, span: statement.span, samples } : undefined;
}

/** One result for each statement. A test that cannot run has not passed. */
export function runTests(
  cx: Context,
  name: string,
  statements: readonly TestStatement[],
  design: Design | undefined,
): TestResult[] {
  const tests = new Map(design?.tests.map((test) => [test.span, test]));
  const model = design && tests.size > 0 ? new Model(design) : undefined;
  const cost = model ? costOfSample(model.design) : 0;
  return statements.map((statement) => {
    const test = tests.get(statement.span);
    const outcome = model && test && cx.attempt(() => runTest(cx, model, test, cost));
    return { design: name, name: statement.name.text, span: statement.span, passed: false, mismatches: [], ...outcome };
  });
}
