import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CancellationTokenSource, createProtocolConnection, LSPErrorCodes } from 'vscode-languageserver/node';
import { testWith } from '../support/tools';

const SYSTEM = '// Система 😀\r\nsystem S { moduli 3, 5, 7 }\r\n';
const withTests = (tests: string) =>
  `${SYSTEM}design d over S {\r\n  in a, b: u3\r\n  out y = a * b\r\n${tests}\r\n}\r\n`;

// The bundle itself, on this Node: the editor under test has a newer one.
const server = spawn(process.execPath, ['dist/server.js', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
const connection = createProtocolConnection(server.stdout, server.stdin);
const ask = (name: string, params: object) => connection.sendRequest(`rns/${name}`, params);
const scratch = mkdtempSync(path.join(os.tmpdir(), 'rns-requests-'));

beforeAll(async () => {
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
});

afterAll(() => {
  connection.dispose();
  server.kill();
  rmSync(scratch, { recursive: true, force: true });
});

test('the outline keeps the tests of a design that has an error', async () => {
  const text = withTests('  test "один" { a = 1, b = 1 => y = 1 }').replace('a * b', 'a * c');
  expect(await ask('outline', { text })).toMatchObject([
    {
      name: 'd',
      range: { start: { line: 2 } },
      tests: [{ name: 'один', range: { start: { line: 5, character: 2 } } }],
    },
  ]);
});

test('a preview links the Verilog to the source, whatever is wrong with another design', async () => {
  const text = `${withTests('')}design broken over S { out z = nothing }`;
  const { value } = await ask('preview', { text, design: 'd' });
  const output = value.verilog.split('\n').findIndex((line) => /^\s*output.*\by\b/.test(line));
  expect(value.links.find(({ firstLine }) => firstLine === output).source.start.line).toBe(4);
  expect(await ask('preview', { text, design: 'broken' })).toMatchObject({
    problems: [{ message: expect.stringContaining('nothing'), range: { start: { line: 7 } } }],
  });
});

test('the server answers while it builds, and drops a build that is cancelled', async () => {
  const text =
    'system S { moduli 2^61 - 1, 2^61, 2^61 + 1 }\ndesign d over S { in x: rns[400]\nout y: rns = wrap(sum(x[i] * x[i + 1] for i in 0..398)) }';
  const source = new CancellationTokenSource();
  const build = connection.sendRequest('rns/preview', { text, design: 'd' }, source.token);
  const textDocument = { uri: 'untitled:a', languageId: 'rns', version: 1, text: 'const k = 5' };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const hover = await connection.sendRequest('textDocument/hover', {
    textDocument,
    position: { line: 0, character: 6 },
  });
  expect(hover).not.toBeNull();
  source.cancel();
  await expect(build).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await ask('outline', { text: SYSTEM })).toEqual([]);
});

describe('generate', () => {
  test('writes nothing until every foreign file may be replaced', async () => {
    const folder = mkdtempSync(path.join(scratch, 'out-'));
    const mine = path.join(folder, 'd_tb.v');
    writeFileSync(mine, '// by hand');
    const generate = (replace: string[]) => ask('generate', { text: withTests(''), folder, replace });
    expect(await generate([])).toEqual({ value: { foreign: [mine], written: [] } });
    expect([readdirSync(folder), readFileSync(mine, 'utf8')]).toEqual([['d_tb.v'], '// by hand']);
    expect((await generate([mine])).value.written).toHaveLength(3);
    expect((await generate([])).value.written).toHaveLength(3);
  });

  test.each([
    [
      'designs that would share a file',
      `${withTests('')}design D_tb over S { in a: u2; out y = a }`,
      undefined,
      /same file/,
    ],
    ['a design whose test fails', withTests('test "t" { a = 1, b = 1 => y = 2 }'), 'd', /\by\b/],
  ])('refuses %s', async (_what, text, design, cause) => {
    const folder = mkdtempSync(path.join(scratch, 'out-'));
    expect((await ask('generate', { text, design, folder, replace: [] })).problems[0].message).toMatch(cause);
    expect(readdirSync(folder)).toEqual([]);
  });

  test('names the cause when it cannot write', async () => {
    const folder = path.join(scratch, 'a file');
    writeFileSync(folder, '');
    const { problems } = await ask('generate', { text: withTests(''), folder, replace: [] });
    expect(problems[0].message).toMatch(/a file.*in the way/);
  });
});

test.each([
  ['S(2, 3, 2)', SYSTEM, ['23', 'S(2, 3, 2)', '0x17', '0b10111']],
  ['-2^65', '', ['-36893488147419103232', '-0x20000000000000000']],
  ['residues(100)', SYSTEM, ['[1, 0, 2]']],
  ['3 < 4', SYSTEM, ['true']],
  ['10', `${SYSTEM}system T { moduli 4, 9 }`, ['10', 'S(1, 0, 3)', 'T(2, 1)', '0xa', '0b1010']],
  [
    'correct(S(1, 1, 1, 0, 1))',
    'system S { moduli 3, 5, 7; redundant 11, 13 }',
    expect.arrayContaining(['1', 'S(1, 1, 1, 1, 1)']),
  ],
])('the calculator reads %s', async (expression, text, expected) => {
  const { value } = await ask('evaluate', { text, offset: 0, expression });
  expect(value.readings.map((reading) => reading.text)).toEqual(expected);
});

test.each(['1 +', 'nothing', '9^9^9^9'])('the calculator refuses %s', async (expression) => {
  expect((await ask('evaluate', { text: SYSTEM, offset: 0, expression })).problems).toHaveLength(1);
});

test.each([
  ['eval S(2, 3|, 2) + 1', /^S\(2, 3, 2\) \+ 1 = 24\n/],
  ['eval S(2, 3, 2)|', /^S\(2, 3, 2\) = 23\n/],
  ['const |k = S(2, 3, 2)', /^S\(2, 3, 2\) = 23\n/],
  ['design d over S { use reverse = garner; in a: u2; out y = a + S(2, |3, 2) }', /^S\(2, 3, 2\) = 23\n[^]*by garner/],
])('the trace of %s', async (marked, expected) => {
  const { value } = await ask('trace', {
    text: SYSTEM + marked.replace('|', ''),
    offset: SYSTEM.length + marked.indexOf('|'),
  });
  expect(value).toMatch(expected);
});

test('a signal has no trace', async () => {
  const text = withTests('');
  expect((await ask('trace', { text, offset: text.indexOf('a * b') })).problems[0].message).toContain('needs numbers');
});

describe('tests', () => {
  // More wrong rows than a simulator reports in one run, so that the later tests need another.
  const text = withTests(
    [
      'test "first" { a = 1, b = 1 => y = 1 }',
      `test "many" { ${'a = 2, b = 2 => y = 5; '.repeat(8)} }`,
      'test "good" { a = 7, b = 7 => y = 49 }',
      'test "last" { a = 3, b = 2 => y = 7 }',
      'test "unreadable" { a = 3, b = nothing => y = 7 }',
    ].join('\r\n'),
  );

  async function check(simulator?: object) {
    const tests = ['first', 'many', 'good', 'last', 'unreadable'];
    const { value } = await ask('test', { text, design: 'd', tests, simulator });
    expect(value.verdicts.map(({ name, failures }) => [name, failures[0]])).toMatchObject([
      ['first', undefined],
      ['many', { expected: '5', actual: '4', range: { start: { line: 6 } } }],
      ['good', undefined],
      ['last', { expected: '7', actual: '6', range: { start: { line: 8 } } }],
      ['unreadable', { message: expect.stringContaining('nothing') }],
    ]);
  }

  test('each gets its own verdict in the model', () => check());
  testWith('icarus', 'each gets its own verdict on the Verilog', () => check({ name: 'icarus', paths: {} }));

  test('a missing simulator is named', async () => {
    const simulator = { name: 'icarus', paths: { iverilog: path.join(scratch, 'absent') } };
    const { problems } = await ask('test', { text, design: 'd', tests: ['first'], simulator });
    expect(problems[0].message).toContain('absent');
  });
});
