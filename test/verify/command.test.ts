import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resultOf, rns, scratch, startRns } from '../support/cli';
import { compileAll, edited } from './support';

const SOURCE = `system S { moduli 29, 31, 37 }
design d over S {
  use reverse = crt
  in x: rns
  out y = x
}`;
const HARD = 'system S { moduli 1021, 1023, 1024, 1019 }\ndesign d over S { in x: rns; out y = diagonal(x) }';
const cwd = scratch({
  'd.rns': SOURCE,
  'two.rns': `${SOURCE}\ndesign e over S { in x: u8; out y: rns = x }`,
  'hard.rns': HARD,
  'wrong d.v': edited(compileAll(SOURCE)[0], /( {4}sum\d+ = .*?) \^ /, '$1 | ').verilog,
});

test('a proof names each block and how it was proved', async () => {
  const { code, stdout } = await rns(['verify', 'd.rns'], { cwd });
  expect(stdout).toMatch(/y +reverse, method crt +proved exhaustively, 33263 inputs\n/);
  expect(stdout).toMatch(/\nPROVED d: 1 proved exhaustively, 1 proved by decomposition\n$/);
  expect(code).toBe(0);
});

test('the manual shows what the command prints', async () => {
  const [, line, shown] = /^\$ rns (.*)\n([^`]*)/m.exec(readFileSync('docs/verify.md', 'utf8')) ?? [];
  expect((await rns(line.split(' '))).stdout).toBe(shown);
});

test('testing is not called a proof, and fails under --strict', async () => {
  const plain = await rns(['verify', 'hard.rns', '--vectors', '640'], { cwd });
  expect(plain).toMatchObject({ code: 0, stdout: expect.stringMatching(/only tested, 640 vectors[^]*\nUNPROVED d: /) });
  const strict = await rns(['verify', 'hard.rns', '--vectors', '640', '--strict', '--json'], { cwd });
  const block = { name: 'y', outcome: 'tested', proved: false, inputs: '640', line: '2' };
  expect(JSON.parse(strict.stdout)).toMatchObject({
    ok: false,
    designs: [{ design: 'd', proved: false, blocks: [block, {}] }],
  });
  expect(strict.code).toBe(1);
});

test('a failure in a file on disk comes with a test', async () => {
  const { code, stdout } = await rns(['verify', 'd.rns', '--verilog', 'wrong d.v'], { cwd });
  expect(stdout).toMatch(/error\[verify-failed\]: y: .*\n --> d\.rns:5:11\n/);
  expect(stdout).toMatch(/test ".*" \{\n +x = (\d+) => y = \1\n +\}\n\nFAIL d: /);
  expect(code).toBe(1);
});

test.each([
  [['two.rns', '--verilog', 'wrong d.v'], '--design'],
  [['d.rns', '--verilog', 'missing.v'], 'missing.v'],
  [['d.rns', '--exhaustive', '64'], 'at most 48'],
])('wrong usage: %j', async (args, message) => {
  expect(await rns(['verify', ...args], { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test.skipIf(process.platform === 'win32')('a long run shows progress, and Ctrl-C ends it', async () => {
  const child = startRns(['verify', 'hard.rns', '--exhaustive', '48'], { cwd });
  const result = resultOf(child);
  child.stderr.on('data', (text: string) => /inputs/.test(text) && child.kill('SIGINT'));
  expect(await result).toMatchObject({ code: 130, stdout: '', stderr: expect.stringMatching(/d: y .* of \d+ inputs/) });
});
