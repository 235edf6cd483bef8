import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeEditors, eventually, extension, MAC, open, rangeOf, replace, run, write } from './editor';

const WITH_WRONG_ROW = MAC.replace(
  '  test "small"',
  '  test "wrong" {\n    a = 1, b = 1, c = 1 => y = 2\n    a = 2, b = 2, c = 2 => y = 7\n  }\n  test "small"',
);

const explorer = () => extension().exports.explorer;
const labels = (items: vscode.TestItemCollection): string[] =>
  [...items].flatMap(([, item]) => [item.label, ...labels(item.children)]);

/** What the extension reports to the editor while `start` runs; the editor has no way to read it back. */
async function resultsOf(start: () => Thenable<unknown>) {
  const controller: vscode.TestController = explorer().controller;
  const { createTestRun } = controller;
  const results = new Map<string, { state: string; messages?: vscode.TestMessage[] }>();
  let output = '';
  const ended = new Promise<void>((resolve) => {
    controller.createTestRun = (request) => {
      const real = createTestRun(request);
      const spy = Object.create(real);
      for (const state of ['passed', 'failed', 'errored', 'skipped']) {
        spy[state] = (item, messages) => real[state](item, (results.set(item.label, { state, messages }), messages));
      }
      spy.appendOutput = (text) => real.appendOutput(((output += text), text));
      spy.end = () => resolve(real.end());
      return spy;
    };
  });
  await start();
  await ended;
  controller.createTestRun = createTestRun;
  return { results, output };
}

suite('Test Explorer', () => {
  teardown(closeEditors);

  test('lists the tests of a closed file, and follows edits', async () => {
    const uri = vscode.Uri.file(write('closed.rns', MAC, 1));
    await run('testing.refreshTests');
    const file = await eventually('the file', () => explorer().controller.items.get(uri.toString()));
    assert.deepEqual(labels(file.children), ['mac', 'small']);
    await replace(await vscode.workspace.openTextDocument(uri), '"small"', '"малые"');
    await eventually('the new name', () => labels(file.children).join() === 'mac,малые');
  });

  for (const [where, ranOn] of [
    ['model', /\(model\)/],
    ['verilog', /\(.*built-?in.*\)/],
  ] as const) {
    test(`the ${where} profile shows expected and actual at the failing row`, async () => {
      const { document } = await open(`failing-${where}.rns`, WITH_WRONG_ROW);
      const file = await eventually('the file', () => explorer().controller.items.get(document.uri.toString()));
      const profile: vscode.TestRunProfile = explorer().profiles[where];
      const request = new vscode.TestRunRequest([file], undefined, profile);
      const { token } = new vscode.CancellationTokenSource();
      const { results, output } = await resultsOf(async () => profile.runHandler(request, token));

      assert.equal(results.get('small')?.state, 'passed');
      assert.equal(results.get('wrong')?.state, 'failed');
      const [message, ...others] = results.get('wrong')?.messages ?? [];
      assert.deepEqual([message.expectedOutput, message.actualOutput, others], ['7', '6', []]);
      assert.equal(message.location?.range.start.line, rangeOf(document, 'a = 2').start.line);
      assert.match(output, ranOn);
    });
  }

  test("a lens runs its own test, and a design's error is not a pass", async () => {
    const { document } = await open('lens.rns', WITH_WRONG_ROW);
    const runSmall = () => run('rns.runTest', { uri: document.uri.toString(), design: 'mac', test: 'small' });
    const states = async () => [...(await resultsOf(runSmall)).results].map(([name, { state }]) => [name, state]);
    assert.deepEqual(await states(), [['small', 'passed']]);
    await replace(document, 'a * b', 'a * nothing');
    assert.deepEqual(await states(), [['small', 'errored']]);
  });
});
