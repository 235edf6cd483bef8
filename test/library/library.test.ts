import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build, check, evaluate } from '../../server/src/library';

const SOURCE = `system S { moduli 3, 5, 7; signed }
design twice over S {
  in x: s4
  out y: rns = 2 * x
  test "doubles" { x = -3 => y = -6 }
}`;

test('check names the designs and the tests', () => {
  expect(check(SOURCE)).toEqual({
    ok: true,
    diagnostics: [],
    designs: ['twice'],
    tests: [{ design: 'twice', name: 'doubles', passed: true }],
  });
});

test('a mistake is a diagnostic with its place, and nothing is built', () => {
  expect(build(SOURCE.replace('2 * x', '9 * x'))).toMatchObject({
    ok: false,
    diagnostics: [{ code: 'range-overflow', line: 4, column: 16 }],
    designs: [],
  });
});

test.each([
  ['S(1, 3, 4)', { value: -17n, residues: [1n, 3n, 4n] }],
  ['[1 < 2, 2^70]', { value: [true, 2n ** 70n], residues: undefined }],
  ['1 +', { ok: false, diagnostics: [{ code: 'syntax' }] }],
])('evaluate %s', (expression, result) => {
  expect(evaluate(SOURCE, expression)).toMatchObject(result);
});

test('build gives the Verilog and its ports', () => {
  const [design] = build(SOURCE).designs;
  expect(design.verilog).toContain('module twice (');
  expect(design.testbench).toContain('module twice_tb');
  expect(design.ports.map(({ name, width }) => `${name}:${width}`)).toEqual(['x:4', 'y_r0:2', 'y_r1:3', 'y_r2:3']);
});

test.each([
  [{ use: { reverse: 'magic' } }, 'use.reverse is magic, but must be one of: auto, '],
  [{ use: { backward: 'crt' } }, 'a key of use is backward'],
  [{ optimize: 'power' }, 'optimize is power'],
  [{ design: 'thrice' }, 'design is thrice, but must be one of: twice'],
])('the options %j are refused', (options, message) => {
  expect(() => build(SOURCE, options)).toThrow(message);
});

test('the example in the manual prints what it says, from the built package', () => {
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync('docs/library.md', 'utf8'));
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', example], {
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  expect(printed.trim().split('\n')).toEqual([...example.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]));
});
