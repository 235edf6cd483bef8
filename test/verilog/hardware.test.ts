import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { expect, test } from 'vitest';
import { compileDesign } from '../../server/src/compiler/compile';
import { withScratchFolder } from '../../server/src/tools/files';
import { runTool } from '../../server/src/tools/process';
import { requireProgram } from '../../server/src/tools/programs';
import { lintVerilog } from '../support/lint';
import { designsOf, expectAgreement } from '../support/simulate';
import { describeWith, testWith } from '../support/tools';
import { CLOCKED, COMBINATIONAL } from './corpus';

const build = (text: string, overrides?) => designsOf(text, overrides).map((d) => compileDesign(d, text).verilog);
const files = [...build(COMBINATIONAL), ...build(CLOCKED)];

function yosys(verilog: string, script: string): Promise<string> {
  return withScratchFolder(async (cwd) => {
    await writeFile(path.join(cwd, 'in.v'), verilog);
    return (await runTool(requireProgram('yosys'), ['-q', '-p', script], { cwd })).output;
  });
}

describeWith('icarus', 'the Verilog agrees with the model', () => {
  test('for every operation', () => expectAgreement(COMBINATIONAL, { vectors: 150 }));
  test('for an FPGA', () => expectAgreement(COMBINATIONAL, { vectors: 60, overrides: { target: 'fpga' } }));
  test('for state, pipelines and streams', () => expectAgreement(CLOCKED, { vectors: 150 }));
});

describeWith('verilator', 'Verilator has no warning', () => {
  test('for all the designs in one project', async () => expect(await lintVerilog(files)).toBe(''));
  test('for an FPGA', async () => expect(await lintVerilog(build(COMBINATIONAL, { target: 'fpga' }))).toBe(''));
});

testWith('yosys', 'Yosys finds no latch, loop or undriven wire', async () => {
  const script = 'read_verilog in.v; hierarchy -check; proc -norom; check -assert; select -assert-none t:$dlatch';
  expect(await yosys(files.join('\n'), script)).toBe('');
});

testWith('yosys', 'no gate leads from out_ready to an output of a stream', async () => {
  const stream = files.find((text) => text.includes('module loops_stream3 '));
  const reached = 'i:out_ready %co*:-$dff o:* %i';
  const script = `read_verilog in.v; hierarchy -top loops_stream3; proc -norom; flatten; select -assert-none ${reached}`;
  expect(await yosys(stream, script)).toBe('');
  await expect(yosys(stream.replace('assign in_ready = ', '$&out_ready && '), script)).rejects.toThrow();
});

testWith('yosys', 'RNS_KEEP_CHANNELS keeps each channel of a redundant design a module', async () => {
  const [verilog] = build(
    'system R { moduli 7, 8, 9; redundant 11, 13 }\ndesign d over R { in x: u6; out y: rns = x }',
  );
  const script = (define: string, count: number) =>
    `read_verilog ${define} in.v; hierarchy -top d; proc; flatten; select -assert-count ${count} d/t:d__forward*`;
  expect(await yosys(verilog, `${script('-DRNS_KEEP_CHANNELS', 5)}; design -reset; ${script('', 0)}`)).toBe('');
});

const code = files.map((text) => text.replace(/\/\/.*|\/\*.*?\*\//g, ''));

test('there is no % or /', () => {
  for (const text of code) expect(text).not.toMatch(/[%/]/);
});

test('every literal is sized and fits its size', () => {
  for (const text of code) {
    const bare = text.replace(/\[[\d:]+\]|\{\d+\{|\d+'[bdh][\da-f]+|[a-z_]\w*/gi, '');
    expect(bare).not.toMatch(/\d/);
    const tooNarrow = [...text.matchAll(/(\d+)'([bdh])([\da-f]+)/g)].filter(
      ([, size, radix, digits]) => BigInt({ b: '0b', d: '', h: '0x' }[radix] + digits) >> BigInt(size) !== 0n,
    );
    expect(tooNarrow).toEqual([]);
  }
});

test('lines are wrapped', () => {
  expect(files.flatMap((text) => text.split('\n')).filter((line) => line.length > 120)).toEqual([]);
});

test('a second build gives the same bytes', () => {
  expect([...build(COMBINATIONAL), ...build(CLOCKED)]).toEqual(files);
});
