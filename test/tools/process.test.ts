import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { runTool, ToolFailedError, ToolNotFoundError, type RunOptions } from '../../server/src/tools/process';
import { scratch } from '../support/cli';
import { isRunning } from '../support/processes';

const node = (script: string, options?: RunOptions, ...args: string[]) =>
  runTool(process.execPath, ['-e', script, ...args], options);

/** Starts a child that never ends, and prints its id. */
const WITH_CHILD = `
  const child = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'inherit' });
  console.log(child.pid);`;

test('arguments arrive as they are', async () => {
  const args = ['a b', `"it's"`, '$(x); *', 'файл'];
  const { output } = await node('console.log(JSON.stringify(process.argv.slice(1)))', {}, ...args);
  expect(JSON.parse(output)).toEqual(args);
});

test('a missing program is told apart from one that fails', async () => {
  await expect(runTool(path.join(scratch(), 'absent'), [])).rejects.toThrow(ToolNotFoundError);
  const failing = 'console.error("no luck"); process.exit(3)';
  await expect(node(failing)).rejects.toThrow(ToolFailedError);
  await expect(node(failing)).rejects.toThrow(/exit code 3\n.*no luck/);
  expect(await node(failing, { allowFailure: true })).toEqual({ exitCode: 3, output: 'no luck' });
});

test('cancelling ends the tool and what it started', async () => {
  const controller = new AbortController();
  let pid = 0;
  const onLine = (line: string) => {
    pid = Number(line);
    controller.abort(new Error('enough'));
  };
  await expect(node(WITH_CHILD, { signal: controller.signal, onLine })).rejects.toThrow('enough');
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);
});

test.skipIf(process.platform === 'win32')('a crash is named, and leaves no child behind', async () => {
  let pid = 0;
  const crashing = `${WITH_CHILD} process.kill(process.pid, 'SIGKILL');`;
  await expect(node(crashing, { onLine: (line) => (pid = Number(line)) })).rejects.toThrow('crashed with SIGKILL');
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);
});

test('a silent tool is stopped', async () => {
  await expect(node('setInterval(() => {}, 1000)', { timeoutSeconds: 0.3 })).rejects.toThrow(
    'no sign of life for 0.3 s',
  );
});
