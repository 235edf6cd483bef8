import { spawn } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { check } from '../../server/src/library';
import { resultOf, ROOT, scratch } from '../support/cli';
import { blocksOf, commandsOf } from '../support/markdown';
import { testMissing, testWith } from '../support/tools';

/** As a reader would paste it into a shell. */
function paste(line, cwd) {
  const env = { ...process.env, NODE: process.execPath, CLI: path.join(ROOT, 'dist/cli.js') };
  const child = spawn('sh', ['-c', `rns() { "$NODE" "$CLI" "$@"; }; ${line}`], { cwd, env });
  child.stdin.end();
  return resultOf(child);
}

/** Each design of the page is saved under its own name, beside the examples. */
async function followPage(page) {
  const cwd = scratch();
  cpSync('examples', path.join(cwd, 'examples'), { recursive: true });
  const blocks = blocksOf(`docs/${page}`);
  for (const { text } of blocks.filter(({ kind }) => kind === 'rns')) {
    expect(check(text).diagnostics).toEqual([]);
    writeFileSync(path.join(cwd, `${/^design (\w+)/m.exec(text)[1]}.rns`), text);
  }
  const commands = blocks.flatMap(commandsOf);
  expect(commands).not.toEqual([]);
  for (const { line, shown } of commands) {
    const { code, stdout, stderr } = await paste(line, cwd);
    expect(code, `${line}\n${stderr}`).toBe(0);
    if (shown !== undefined) expect(stdout, line).toBe(shown);
  }
}

const PAGES = { 'cli.md': 'verilator', 'explore.md': 'sta', 'fault-tolerance.md': 'yosys', 'synthesis.md': 'sta' };

for (const [page, tool] of Object.entries(PAGES)) {
  const title = `the commands of ${page} work, and print what it shows`;
  if (process.platform === 'win32') testMissing('sh', title);
  else testWith(tool, title, () => followPage(page), 300_000);
}
