import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { afterAll, expect, test } from 'vitest';
import manifest from '../../package.json';
import { testMissing } from '../support/tools';

const scratch = mkdtempSync(path.join(os.tmpdir(), 'rns-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function npm(cwd: string, ...args: string[]): string {
  const script = process.env.npm_execpath ?? expect.unreachable('Run the tests through npm or npx.');
  return execFileSync(process.execPath, [script, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

function simulateFrom(name: string, source: string): string {
  const project = path.join(scratch, name);
  mkdirSync(project);
  writeFileSync(path.join(project, 'package.json'), '{}');
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  copyFileSync(path.join(project, 'node_modules/residua/examples/dot_product.rns'), path.join(project, 'example.rns'));
  return npm(project, 'exec', '--no', '--', 'rns', 'sim', 'example.rns', '--simulator', 'builtin', '--vectors', '10');
}

test('installed from `npm pack`, rns simulates an example', () => {
  const [{ filename, files }] = JSON.parse(
    npm('.', 'pack', '--json', '--ignore-scripts', '--pack-destination', scratch),
  );
  const folders = new Set(files.map((file) => file.path.split('/')[0]));
  expect([...folders].filter((name) => !/^(README|LICENSE|CHANGELOG)/.test(name as string)).sort()).toEqual([
    'dist',
    'docs',
    'examples',
    'package.json',
  ]);
  expect(simulateFrom('from a tarball', path.join(scratch, filename))).toMatch(/^PASS /m);
});

// This installs the last commit, and builds it there.
const fromGit = 'installed from a git URL, rns simulates an example';
if (spawnSync('git', ['rev-parse', 'HEAD']).status !== 0) testMissing('git, with a checkout,', fromGit);
else
  test(fromGit, () => expect(simulateFrom('from git', `git+${pathToFileURL('.').href}`)).toMatch(/^PASS /m), 480_000);

test('the .vsix holds what the manifest names, the licences, and no source', async () => {
  const files = await listFiles({ packageManager: PackageManager.Npm });
  const named =
    JSON.stringify([manifest.main, manifest.icon, manifest.contributes]).match(
      /(dist|grammar|media|snippets)\/[\w/.-]+/g,
    ) ?? [];
  expect(files).toEqual(
    expect.arrayContaining([
      ...new Set(named),
      'dist/cli.js',
      'dist/server.js',
      'dist/hardware.worker.js',
      'docs/diagnostics.md',
      'dist/THIRD-PARTY-NOTICES.txt',
    ]),
  );
  expect(
    files.filter((file) =>
      /\.(ts|mjs|map|tmp)$|library|^(test|server|scripts|examples)\/|^node_modules\/(?!@yowasp\/yosys)/.test(file),
    ),
  ).toEqual([]);
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  for (const name of ['@yowasp/yosys', 'chevrotain', 'commander', 'vscode-languageclient'])
    expect(notices).toContain(`\n${name} `);
});
