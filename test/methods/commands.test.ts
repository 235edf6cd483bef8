import { describe, expect, test } from 'vitest';
import { METHODS } from '../../server/src/methods/catalog';
import { rns, scratch } from '../support/cli';

const cwd = scratch({
  'two.rns': `const n = 3
system A { moduli 2^n - 1, 2^n, 2^n + 1 }
system B { moduli 3, 5, 7; signed }
design d over A { use reverse = garner; const k = 20; in x: rns; out y = x % k }
design unfinished over B { in x: u20; out y = x * x }`,
  'broken.rns': 'system S { moduli 4, 6 }',
});
const run = (...args) => rns(['eval', ...args], { cwd });
const json = async (...args) => JSON.parse((await run(...args, '--json')).stdout);

describe('rns eval', () => {
  test.each([
    [['--moduli', '3,5,7', 'S(1,2,3)'], '52\nresidues (1, 2, 3) modulo (3, 5, 7)\n'],
    [['--moduli', '3,5,7', '--signed', '-17'], '-17\nresidues (1, 3, 4) modulo (3, 5, 7)\n'],
    [['-S(1,3,4) * 2', '--signed', '--moduli', '3,5,7'], '34\nresidues (1, 4, 6) modulo (3, 5, 7)\n'],
    [
      ['--moduli', '3,5,7', '--signed', '--redundant', '11', '--range', '-9..9', '-1'],
      '-1\nresidues (2, 4, 6, 10) modulo (3, 5, 7, 11)\n',
    ],
    [['--moduli', '3,5,7', 'digits(52)'], '[1, 2, 3]\n'],
    [['--moduli', '3,5,7', 'S(1,2,3) < 53'], '1\ntrue\n'],
    [['two.rns', 'n * 5', '--over', 'A'], '15\nresidues (1, 7, 6) modulo (7, 8, 9)\n'],
    [['two.rns', '-n', '--over', 'B'], '-3\nresidues (0, 2, 4) modulo (3, 5, 7)\n'],
    [['two.rns', 'k', '--design', 'd'], '20\nresidues (6, 4, 2) modulo (7, 8, 9)\n'],
    [['two.rns', '2^n'], '8\n'],
  ])('%j', async (args, stdout) => {
    expect(await run(...args)).toEqual({ code: 0, stdout, stderr: '' });
  });

  test('warns, with the wrapped value, of one that does not fit', async () => {
    const { code, stdout, stderr } = await run('--moduli', '3,5,7', '50 * 3');
    expect([code, stdout.split('\n')[0]]).toEqual([0, '150']);
    expect(stderr).toMatch(/warning[^]*\b45\b/);
  });

  test.each([
    [[], 2, 'rns eval FILE EXPR'],
    [['two.rns'], 2, 'rns eval FILE EXPR'],
    [['--moduli', '3,5', '1', '+', '2'], 2, 'in quotes'],
    [['--moduli', '3,5', '1', '--trcae'], 2, 'unknown option --trcae'],
    [['two.rns', '1', '--signed'], 2, '--signed goes with --moduli'],
    [['two.rns', '1', '--over', 'C'], 2, 'the systems are A, B'],
    [['two.rns', '--constants'], 2, 'choose a system with --over: A, B'],
    [['missing.rns', '1'], 2, 'missing.rns'],
    [['broken.rns', '1'], 1, 'broken.rns:1'],
    [['--moduli', '63,51', '1'], 1, '63'],
    [['--moduli', '3,5', '1 +'], 1, 'expression:1'],
    [['--moduli', '3,5,7', 'S(1,2,3)', '--use', 'reverse=pow2', '--trace'], 1, 'none of 3, 5, 7 is a power of two'],
    [['--moduli', '3,5,7', '52', '--use', 'reverse=special', '--trace'], 1, 'mrc_parallel'],
  ])('%j fails with %i', async (args, code, message) => {
    const result = await run(...args);
    expect([result.code, result.stdout]).toEqual([code, '']);
    expect(result.stderr).toContain(message);
    expect(result.stderr).not.toContain('fault in Residua');
  });

  test("--trace follows --use, or the design's own choice", async () => {
    const { stdout } = await run('--moduli', '3,5,7', 'S(1,2,3)', '--trace', '--use', 'reverse=mrc');
    expect(stdout).toMatch(/^52\n[^]*by mrc\n[^]*d1 = \(2 - 1\)·2 mod 5 = 2\n[^]*X = 1 \+ 3·2 \+ 15·3 = 52\n$/);
    expect((await json('two.rns', 'A(3,2,1)', '--design', 'd', '--trace')).trace.at(-1).method).toBe('garner');
  });

  test('--json gives integers as strings, and the trace as data', async () => {
    const result = await json('--moduli', '3,5,7', 'S(1,2,3)', '--trace');
    expect(result).toMatchObject({ ok: true, value: '52', residues: ['1', '2', '3'], moduli: ['3', '5', '7'] });
    expect(result.trace.at(-1).parts[0].steps.at(-1)).toMatchObject({ name: 'X', value: '52' });
  });

  test('--constants prints a table, or JSON', async () => {
    expect((await run('--moduli', '3,5,7', '--constants')).stdout).toMatch(/\n +3 +35 +2 +70\n +5 +21 +1 +21\n/);
    const { constants } = await json('--moduli', '11,13,17,19', '--constants');
    expect(constants.range.product).toBe('46189');
    expect(constants.core).toEqual({
      bits: '17',
      weights: ['16', '8', '5', '9'],
      coefficients: ['83408', '100824', '84811', '124173'],
    });
    expect(constants.mixedRadix.inverses).toEqual([['6', '14', '7'], ['4', '3'], ['9']]);
  });
});

describe('rns methods', () => {
  test('lists every method with what it needs and is good for', async () => {
    const { code, stdout } = await rns(['methods']);
    expect(code).toBe(0);
    for (const { name, needs, goodFor } of Object.values(METHODS).flat()) {
      for (const text of [`  ${name} `, needs, goodFor]) expect(stdout).toContain(text);
    }
  });

  test('takes one kind, and prints JSON', async () => {
    const { methods } = JSON.parse((await rns(['methods', 'sign', '--json'])).stdout);
    expect(methods.map(({ kind, name }) => `${kind} ${name}`)).toEqual(METHODS.sign.map(({ name }) => `sign ${name}`));
    expect((await rns(['methods', 'sideways'])).code).toBe(2);
  });
});
