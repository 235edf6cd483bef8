import { expect, test } from 'vitest';
import { rns, scratch } from '../support/cli';

const SYSTEM = 'system S { moduli 7, 8, 9; redundant 11, 13; corrects 1 }\n';
const GUARDED = `${SYSTEM}design mac over S {\n  pipeline 1\n  in a, b: u4\n  out y = correct(a * b + 3)\n}\n`;
const cwd = scratch({
  'guarded.rns': GUARDED,
  'bare.rns': GUARDED.replace('correct(', '('),
  'narrow.rns': `${SYSTEM}design d over S { in a: u32; out y = correct(assume(a, 123..124)) }`,
  'narrow.csv': 'a\n123\n124\n',
});
const faults = (...args: string[]) => rns(['faults', ...args, '--injections', '2000'], { cwd });

test('a corrected design passes, and its report shows what is protected', async () => {
  const { code, stdout } = await faults('guarded.rns');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^channel 2 \(mod 9\) +channel +yes +\d+ +[1-9]\d* +0 +0$/m);
  expect(stdout).toMatch(/^\w+ +decode +5 +no +\d+ +\d+ +0 +[1-9]\d*$/m);
  expect(stdout).toMatch(/^mac: passed: none of \d+ faults within the guarantee \(corrects 1, detects 1\)/m);
});

test('without `correct` it fails, and shows a fault that got through', async () => {
  const { code, stdout } = await faults('bare.rns');
  expect(code).toBe(1);
  expect(stdout).toMatch(/^mac: FAILED: \d+ of \d+ faults/m);
  expect(stdout).toMatch(/^ {2}random bits in channel 0 \(mod 7\) made y \d+ instead of \d+$/m);
});

test('--json lists each block and kind, and --kind narrows them', async () => {
  const { code, stdout } = await faults('bare.rns', '--json', '--kind', 'flip', '--kind', 'stuck', '--seed', '9');
  const { ok, designs } = JSON.parse(stdout);
  expect([code, ok]).toEqual([1, false]);
  expect(designs).toMatchObject([{ design: 'mac', injections: '2000', seed: '9', guarantee: { corrects: '1' } }]);
  const [{ blocks, silent }] = designs;
  expect(new Set(blocks.map(({ kind }) => kind))).toEqual(new Set(['flip', 'stuck']));
  expect(blocks.reduce((total, block) => total + Number(block.silent), 0)).toBe(Number(silent));
  expect(blocks.find(({ example }) => example)).toMatchObject({ guaranteed: true, example: { output: 'y' } });
});

test('assumptions that random samples miss ask for --input, which then serves', async () => {
  const refused = await faults('narrow.rns');
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('give samples with --input')]);
  expect((await faults('narrow.rns', '--input', 'narrow.csv')).stdout).toContain('d: passed');
});

test('an unknown kind is wrong usage', async () => {
  const { code, stderr } = await faults('guarded.rns', '--kind', 'cosmic');
  expect([code, stderr]).toEqual([2, expect.stringContaining('channel, flip, stuck')]);
});

const TRACE = ['eval', '--moduli', '3,5,7,11', '--redundant', '13,17', 'correct(S(1, 0, 4, 4, 4, 4))', '--trace'];

test('a trace shows the projections of a faulty word, and the channel at fault', async () => {
  const { stdout } = await rns(TRACE);
  const projections = [...stdout.matchAll(/^ *X_without_\d = .* = (\d+)$/gm)].map((match) => Number(match[1]));
  // The word is 51055 modulo the product of all six moduli.
  expect(projections).toEqual([3, 5, 7, 11, 13, 17].map((p) => 51055 % (255255 / p)));
  expect(stdout).toMatch(/^4\n/);
  expect(stdout).toContain('Channel 1 (modulo 5) was at fault');
});

test('a trace of serial shows each clock', async () => {
  const { stdout } = await rns([...TRACE, '--use', 'correct=serial']);
  expect(stdout.match(/clock \d: +omitted = /g)).toHaveLength(3);
  expect(stdout).toContain('Channel 1 (modulo 5) was at fault');
});
