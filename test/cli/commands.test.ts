import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runTool } from '../../server/src/tools/process';
import { requireProgram } from '../../server/src/tools/programs';
import { resultOf, rns, scratch, startRns } from '../support/cli';
import { testWith } from '../support/tools';
import { ADDER, OVERFLOWING, TWO_DESIGNS, WRONG_TEST } from './sources';

const FILES = { 'adder.rns': ADDER, 'wrong.rns': WRONG_TEST, 'overflow.rns': OVERFLOWING, 'two.rns': TWO_DESIGNS };
const cwd = scratch({ ...FILES, 'empty.rns': '', 'eval.rns': 'eval 2^70\n' });
const NO_TOOLS = { PATH: '', RNS_IVERILOG: '', RNS_VVP: '', RNS_VERILATOR: '', RNS_YOSYS: '', RNS_STA: '' };

describe('exit codes and messages', () => {
  test.each([
    ['--version', 0, /^\d+\.\d+\.\d+\n$/, /^$/],
    ['', 2, /^$/, /Usage: rns/],
    ['simm adder.rns', 2, /^$/, /Did you mean sim/],
    ['check adder.rns eval.rns', 0, /1 of 1 test passed\neval.rns:1: 1180591620717411303424\n/, /^$/],
    ['check overflow.rns', 1, /1 error/, /^error\[range-overflow\].*\n +--> overflow.rns:7:11/],
    ['check wrong.rns', 1, /1 of 2 tests passed/, /wrong.rns:15:/],
    ['check absent.rns adder.rns', 2, /adder.rns: ok/, /^error: cannot read absent.rns: there is no such file/],
    ['check two.rns --design nope', 2, /./, /no design nope in two.rns; the designs are adder, total/],
    ['build adder.rns --use reverse=nope', 2, /^$/, /The reverse methods are auto, .*crt/],
    ['build empty.rns', 1, /^$/, /has no design/],
    ['run two.rns --input x.csv', 2, /^$/, /give --design with one of adder, total/],
    ['run adder.rns --input absent.csv', 2, /^$/, /cannot read absent.csv/],
    ['sim adder.rns --vectors 1e3', 2, /^$/, /whole number/],
    ['sim wrong.rns --input x.csv', 1, /^$/, /error\[test-failed\]/],
    ['sim adder.rns --test nope', 2, /^$/, /the tests are "small"/],
  ])('rns %s', async (line, code, stdout, stderr) => {
    const result = await rns(line.split(' ').filter(Boolean), { cwd });
    expect(result).toEqual({ code, stdout: expect.stringMatching(stdout), stderr: expect.stringMatching(stderr) });
  });

  test.each(['check absent.rns', 'build overflow.rns', 'sim adder.rns --nope', 'run two.rns'])(
    'rns %s --json prints one object',
    async (line) => {
      const { stdout, stderr } = await rns([...line.split(' '), '--json'], { cwd });
      expect(JSON.parse(stdout).ok).toBe(false);
      expect(stderr).not.toMatch(/\n\s+at /);
    },
  );
});

test('check --json gives positions, and integers as strings', async () => {
  const { files, diagnostics } = JSON.parse((await rns(['check', 'wrong.rns', 'eval.rns', '--json'], { cwd })).stdout);
  expect(diagnostics).toMatchObject([{ file: 'wrong.rns', line: '15', severity: 'error' }]);
  expect(files[0].tests[1].mismatches).toMatchObject([{ line: '15', port: 'y', expected: '5', actual: '4' }]);
  expect(files[1].evals).toMatchObject([{ value: '1180591620717411303424' }]);
});

test('--design leaves out the errors of the other designs', async () => {
  const input = TWO_DESIGNS.replace('a, b: u4', 'a, b: u9');
  expect((await rns(['check', '-', '--design', 'total'], { input })).code).toBe(0);
  expect((await rns(['check', '-', '--design', 'adder'], { input })).code).toBe(1);
});

describe('build', () => {
  test('writes three files a design, replaces its own, and spares the user’s', async () => {
    const cwd = scratch(FILES);
    const read = (name: string) => readFileSync(path.join(cwd, 'build', name), 'utf8');
    expect((await rns(['build', 'two.rns'], { cwd })).code).toBe(0);
    const names = ['adder.json', 'adder.v', 'adder_tb.v', 'total.json', 'total.v', 'total_tb.v'];
    expect(readdirSync(path.join(cwd, 'build')).sort()).toEqual(names);
    const first = read('adder.v');

    expect((await rns(['build', 'two.rns', '--use', 'reverse=mrc', '--optimize', 'area'], { cwd })).code).toBe(0);
    expect(JSON.stringify(JSON.parse(read('adder.json')).methods.reverse)).toContain('mrc');

    writeFileSync(path.join(cwd, 'build/adder_tb.v'), 'mine');
    expect(await rns(['build', 'two.rns'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(read('adder_tb.v')).toBe('mine');
    expect((await rns(['build', 'two.rns', '--force'], { cwd })).code).toBe(0);
    expect(read('adder.v')).toBe(first);
  });

  testWith('verilator', 'Verilator takes the testbench without a warning, which would stop its build', async () => {
    const cwd = scratch(FILES);
    await rns(['build', 'two.rns'], { cwd });
    for (const name of ['adder', 'total']) {
      const args = ['--lint-only', '--timing', `build/${name}_tb.v`, `build/${name}.v`];
      expect(await runTool(requireProgram('verilator'), args, { cwd, allowFailure: true })).toMatchObject({
        exitCode: 0,
      });
    }
  });

  testWith('icarus', 'the testbench works by hand from any folder, and fails on a broken circuit', async () => {
    const cwd = scratch(FILES);
    await rns(['build', 'two.rns'], { cwd });
    const byHand = async (name: string) => {
      await runTool(requireProgram('iverilog'), ['-g2005', '-o', 'a.vvp', `build/${name}_tb.v`, `build/${name}.v`], {
        cwd,
      });
      return runTool(requireProgram('vvp'), ['a.vvp'], { cwd, allowFailure: true });
    };
    expect(await byHand('adder')).toMatchObject({ exitCode: 0, output: expect.stringMatching(/^PASS adder/) });
    expect(await byHand('total')).toMatchObject({ exitCode: 0, output: expect.stringMatching(/^PASS total/) });
    writeFileSync(
      path.join(cwd, 'build/adder.v'),
      'module adder(input [3:0] a, b, output [4:0] y); assign y = a | b; endmodule',
    );
    expect(await byHand('adder')).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining('out y = 1, expected 2'),
    });
  });
});

describe('run', () => {
  const total = ['run', 'two.rns', '--design', 'total'];

  test('keeps state, and gives a residue port a column a channel', async () => {
    expect(await rns(total, { cwd, input: 'x\n10\n15\n' })).toEqual({
      code: 0,
      stdout: 'y_r0,y_r1,y_r2\n3,2,1\n4,1,7\n',
      stderr: '',
    });
  });

  test('a broken assumption names the row and the assume, after the results so far', async () => {
    const { code, stdout, stderr } = await rns([...total, '--json'], { cwd, input: `x\n${'15\n'.repeat(9)}` });
    expect(code).toBe(1);
    expect(stderr).toMatch(/row 8: the sample breaks an assume: 105 is outside 0..99 \(two.rns:19:13\)/);
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ ok: false, row: '8', columns: ['y_r0', 'y_r1', 'y_r2'] });
    expect(result.rows.at(-1)).toEqual(['6', '2', '0']);
  });

  test('ends quietly when its reader has gone, though the input has not ended', async () => {
    const child = startRns(['run', 'adder.rns'], { cwd });
    const result = resultOf(child);
    child.stdout.once('data', () => child.stdout.destroy());
    child.stdin.write(`a,b\n${'1,2\n'.repeat(500_000)}`);
    expect(await result).toMatchObject({ code: 0, stderr: expect.not.stringContaining('error') });
  });
});

describe('sim', () => {
  test('works with nothing installed', async () => {
    const { code, stdout } = await rns(['sim', 'adder.rns'], { cwd, env: NO_TOOLS });
    expect(stdout).toMatch(
      /^PASS adder: 1039 vectors \(1 from tests, 38 boundary, 1000 random\) on the built-in simulator\n$/,
    );
    expect(code).toBe(0);
  });

  test('runs one test, and points at its failing row', async () => {
    const run = (name: string) => rns(['sim', 'wrong.rns', '--test', name, '--json'], { cwd });
    expect((await run('small')).code).toBe(0);
    const { code, stdout } = await run('wrong');
    expect(code).toBe(1);
    expect(JSON.parse(stdout).designs[0].failures).toMatchObject([
      {
        test: 'wrong',
        line: '15',
        column: '5',
        inputs: { a: '2', b: '2' },
        mismatches: [{ port: 'y', expected: '5', actual: '4' }],
      },
    ]);
  });

  test('a run that compared nothing fails', async () => {
    const result = await rns(['sim', 'adder.rns', '--input', '-'], { cwd, input: 'a,b\n' });
    expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining('nothing was compared') });
  });
});

describe('fmt', () => {
  const MESSY = '// \u0442\u0435\u0441\u0442\r\nconst   a=1\r\n';
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const cp1251 = (text: string) => Buffer.from([...text].map((c) => c.charCodeAt(0) - (c > '~' ? 0x350 : 0)));

  test('keeps the encoding and the line ends, and leaves a file with syntax errors alone', async () => {
    const cwd = scratch({ 'a.rns': utf16(MESSY), 'b.rns': cp1251(MESSY), 'bad.rns': 'const   = (' });
    const read = (name: string) => readFileSync(path.join(cwd, name));
    expect(await rns(['fmt', '--check', 'a.rns'], { cwd })).toMatchObject({
      code: 1,
      stdout: 'a.rns: not formatted\n',
    });
    expect(read('a.rns')).toEqual(utf16(MESSY));
    expect((await rns(['fmt', 'bad.rns', 'a.rns', 'b.rns'], { cwd })).code).toBe(1);
    const tidy = MESSY.replace('  a=1', 'a = 1');
    expect([read('a.rns'), read('b.rns'), String(read('bad.rns'))]).toEqual([utf16(tidy), cp1251(tidy), 'const   = (']);
    expect((await rns(['fmt', '--check', 'a.rns', 'b.rns'], { cwd })).code).toBe(0);
  });
});

test('doctor says what is missing and how to get it', async () => {
  const { code, stdout } = await rns(['doctor'], { env: NO_TOOLS });
  expect(stdout).toMatch(/missing +Icarus Verilog[^]*apt install iverilog[^]*will use the built-in simulator/);
  expect(code).toBe(0);
});

test('lsp answers over standard input and output', async () => {
  const child = startRns(['lsp', '--stdio']);
  const result = resultOf(child);
  const send = (message: object) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  };
  send({ id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } });
  child.stdout.once('data', () => send({ method: 'exit' }));
  expect((await result).stdout).toContain('hoverProvider');
});
