import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { pipedTerminal } from '../../../client/src/tasks/piped-terminal';
import { closeEditors, eventually, exitCodeOf, inFolder, MAC, open, openUntitled, replace, run, write } from './editor';

async function task(name: string): Promise<vscode.Task> {
  return eventually(name, async () => (await vscode.tasks.fetchTasks({ type: 'rns' })).find((t) => t.name === name));
}

suite('tasks', () => {
  teardown(closeEditors);

  test('Simulate passes on unsaved edits, in a file whose name a shell would mangle', async () => {
    const { document } = await open(`-it's $HOME & (фильтр).rns`, MAC.replace('y = 17', 'y = 18'));
    await replace(document, 'y = 18', 'y = 17');
    assert.equal(await exitCodeOf(() => run('rns.simulate')), 0);
  });

  test('Simulate exits 1 on a wrong row of an untitled document', async () => {
    const { document } = await openUntitled(MAC.replace('y = 17', 'y = 18'));
    assert.equal(await exitCodeOf(() => run('rns.simulate', { uri: document.uri.toString(), design: 'mac' })), 1);
  });

  test("Simulate uses the folder's simulator and tool path", async () => {
    await open('missing-tool.rns', MAC, 1);
    assert.equal(await exitCodeOf(() => run('rns.simulate')), 2);
  });

  test('a task in tasks.json runs with its arguments', async () => {
    write('configured.rns', MAC);
    assert.equal(await exitCodeOf(async () => vscode.tasks.executeTask(await task('configured build'))), 0);
    assert.ok(existsSync(inFolder('from-task/mac.v')));
  });

  test('the problem matcher places the errors of a closed file', async () => {
    const uri = vscode.Uri.file(write('sub folder/broken.rns', MAC.replace('a * b', 'a * bb')));
    assert.equal(await exitCodeOf(async () => vscode.tasks.executeTask(await task('check sub folder/broken.rns'))), 1);
    const problem = await eventually('a problem', () =>
      vscode.languages.getDiagnostics(uri).find((d) => d.severity === 0),
    );
    assert.match(problem.message, /bb/);
    assert.deepEqual([problem.range.start.line, problem.range.start.character], [10, 14]);
  });

  for (const command of ['rns.verify', 'rns.synth']) {
    test(`${command} passes a design, and refuses one with an error`, async () => {
      const { document } = await open(`${command}.rns`, MAC.replace('in c:', 'target fpga\n  in c:'));
      assert.equal(await exitCodeOf(() => run(command)), 0);
      await replace(document, 'c: u8', 'c: u16');
      assert.equal(await exitCodeOf(() => run(command)), 1);
    });
  }

  test('injected faults get through until the result is corrected', async () => {
    const { document } = await open('faults.rns', MAC.replace('7, 8, 9', '7, 8, 9; redundant 11, 13; corrects 1'));
    assert.equal(await exitCodeOf(() => run('rns.faults')), 1);
    await replace(document, 'a * b + c', 'correct(a * b + c)');
    assert.equal(await exitCodeOf(() => run('rns.faults')), 0);
  });

  test('the doctor runs', async () => {
    assert.equal(await exitCodeOf(() => run('rns.doctor')), 0);
  });

  test('the terminal that Windows needs passes on output and the exit code', async () => {
    const script = 'console.log("a\\nб"); process.exitCode = 3';
    const terminal = pipedTerminal(process.execPath, ['-e', script], { env: { ELECTRON_RUN_AS_NODE: '1' } });
    let output = '';
    terminal.onDidWrite((text) => (output += text));
    const closed = new Promise((resolve) => terminal.onDidClose?.(resolve));
    terminal.open(undefined);
    assert.deepEqual([await closed, output], [3, 'a\r\nб\r\n']);
  });
});
