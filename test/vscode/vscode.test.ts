import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { testMissing } from '../support/tools';
import { stageExtension } from './stage';
import { onPath } from './workbench.mjs';

const desktop = process.env.RNS_TEST_VSCODE;
const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'rns-vscode-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function writeJson(name: string, value: unknown): string {
  const file = path.join(scratch, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(value));
  return file;
}

async function bundleSuite(outdir: string): Promise<string> {
  const files = readdirSync('test/vscode/suite').filter((name) => name === 'index.ts' || name.endsWith('.suite.ts'));
  const entryPoints = files.map((name) => `test/vscode/suite/${name}`);
  await build({ entryPoints, outdir, bundle: true, platform: 'node', external: ['vscode', 'mocha'] });
  return path.join(outdir, 'index.js');
}

function makeWorkspace(): string {
  writeJson('first folder/.vscode/tasks.json', {
    version: '2.0.0',
    tasks: [
      { label: 'configured build', type: 'rns', command: 'build', file: 'configured.rns', args: ['-o', 'from-task'] },
    ],
  });
  writeJson('вторая/.vscode/settings.json', {
    'rns.outputFolder': '${workspaceFolder}/rtl',
    'rns.simulator': 'icarus',
    'rns.tools.iverilog': '${workspaceFolder}/no-such-program',
  });
  const folders = [{ path: 'first folder' }, { path: 'вторая' }];
  return writeJson('test.code-workspace', { folders, settings: { 'rns.simulator': 'builtin' } });
}

async function runSuite(): Promise<void> {
  const extensionDevelopmentPath = await stageExtension(scratch);
  const exitCode = await runTests({
    vscodeExecutablePath: desktop ?? path.resolve('test/vscode/launcher.mjs'),
    extensionDevelopmentPath,
    extensionTestsPath: await bundleSuite(path.resolve('.cache/vscode-suite')),
    launchArgs: [makeWorkspace(), `--user-data-dir=${path.join(scratch, 'profile')}`],
  });
  expect(exitCode).toBe(0);
}

const title = 'the extension works in a real VS Code';
const absent = desktop ? undefined : ['code-server', 'chromium'].find((name) => !onPath(name));
if (absent) testMissing(absent, title);
else test(title, runSuite, 480_000);
