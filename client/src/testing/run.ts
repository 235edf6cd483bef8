import * as vscode from 'vscode';
import type { Outcome, TestFailure, TestReport } from '../../../server/src/lsp/hardware/protocol';
import { describeProblem, messageOf, toRange } from '../messages';
import type { Server } from '../server';
import { simulatorName, toolPaths } from '../settings';
import { nameOf, textOf } from './tree';

export type Where = 'model' | 'verilog';

/** Tests of one design, which share one build and one start of the simulator. */
interface Batch {
  readonly uri: vscode.Uri;
  readonly design: vscode.TestItem;
  readonly tests: vscode.TestItem[];
}

export async function runTests(
  server: Server,
  controller: vscode.TestController,
  request: vscode.TestRunRequest,
  where: Where,
): Promise<void> {
  const run = controller.createTestRun(request);
  const batches = batchesOf(request.include ?? itemsOf(controller.items), new Set(request.exclude));
  for (const { tests } of batches) tests.forEach((test) => run.enqueued(test));
  for (const batch of batches) {
    if (run.token.isCancellationRequested) break;
    batch.tests.forEach((test) => run.started(test));
    const outcome = await runBatch(server, batch, where, run.token);
    if (!run.token.isCancellationRequested) report(run, batch, outcome);
  }
  run.end();
}

export function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

function batchesOf(roots: readonly vscode.TestItem[], excluded: ReadonlySet<vscode.TestItem>): Batch[] {
  const leavesOf = (item: vscode.TestItem): vscode.TestItem[] => {
    if (excluded.has(item)) return [];
    return item.children.size === 0 ? [item] : itemsOf(item.children).flatMap(leavesOf);
  };
  const batches = new Map<vscode.TestItem, Batch>();
  for (const test of new Set(roots.flatMap(leavesOf))) {
    const { parent: design, uri } = test;
    if (!design || !uri) continue;
    const batch = batches.get(design) ?? { uri, design, tests: [] };
    batch.tests.push(test);
    batches.set(design, batch);
  }
  return [...batches.values()];
}

async function runBatch(
  server: Server,
  { uri, design, tests }: Batch,
  where: Where,
  token: vscode.CancellationToken,
): Promise<Outcome<TestReport>> {
  const simulator = where === 'verilog' ? { name: simulatorName(uri), paths: toolPaths(uri) } : undefined;
  try {
    const params = { text: await textOf(uri), design: nameOf(design), tests: tests.map(nameOf), simulator };
    return await server.request('test', params, token);
  } catch (error) {
    return { problems: [{ message: messageOf(error) }] };
  }
}

function report(run: vscode.TestRun, { uri, design, tests }: Batch, outcome: Outcome<TestReport>): void {
  const messages = (failures: readonly TestFailure[]): vscode.TestMessage[] =>
    failures.map((failure) => testMessage(uri, failure));
  const print = (test: vscode.TestItem, result: string, failures: readonly TestFailure[]): void => {
    const lines = [`${nameOf(design)} ${test.id}: ${result}`, ...failures.map((each) => `  ${describeProblem(each)}`)];
    run.appendOutput(`${lines.join('\n')}\n`.replaceAll('\n', '\r\n'), undefined, test);
  };
  for (const test of tests) {
    if ('problems' in outcome) {
      run.errored(test, messages(outcome.problems));
      print(test, 'cannot run', outcome.problems);
      continue;
    }
    const { verdicts, ranOn } = outcome.value;
    const failures = verdicts.find(({ name }) => name === nameOf(test))?.failures;
    if (!failures) run.skipped(test);
    else if (failures.length === 0) run.passed(test);
    else run.failed(test, messages(failures));
    if (failures) print(test, `${failures.length === 0 ? 'passed' : 'failed'} (${ranOn})`, failures);
  }
}

function testMessage(uri: vscode.Uri, { message, range, expected, actual }: TestFailure): vscode.TestMessage {
  const result = new vscode.TestMessage(message);
  result.expectedOutput = expected;
  result.actualOutput = actual;
  result.location = range && new vscode.Location(uri, toRange(range));
  return result;
}
