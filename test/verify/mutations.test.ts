import { describe, expect, test } from 'vitest';
import { isProof } from '../../server/src/verify/findings';
import { verify } from '../../server/src/verify/verify';
import { simulateSource } from '../support/simulate';
import { compileAll, edited, ONLY_REASONING, outcomesOf } from './support';

const converter = (moduli: string) =>
  `system S { moduli ${moduli} }\ndesign d over S {\n use reverse = crt\n in x: rns\n out y = x\n}`;
const [SMALL, WIDE] = [converter('29, 31, 37'), converter('32765, 32767, 32768, 32769, 32771')];

const FAULTS: [string, RegExp, string][] = [
  ['a flipped gate', /( {4}sum\d+ = .*?) \^ /, '$1 | '],
  ['a wrong constant', /(\d'd3: entry = \d+)'[dh]\w+/, "$1'd1"],
  ['a dropped carry', /( {4}carry\d+ = )(.*?) & .*? \| /, '$1'],
];

describe.each(FAULTS)('%s in the Verilog', (_, pattern, replacement) => {
  const [small, wide] = [SMALL, WIDE].map((text) => edited(compileAll(text)[0], pattern, replacement));

  test('fails the exhaustive check', () => {
    expect(outcomesOf(small, { vectors: 0 })[0]).toBe('failed');
  });

  test('leaves no proof by decomposition', () => {
    expect(verify(wide, ONLY_REASONING).blocks[0]).toMatchObject({
      outcome: 'tested',
      reason: expect.stringContaining('text differs'),
    });
  });

  test('fails the testing of a wide block', () => {
    const { failure } = verify(wide).blocks[0];
    expect(failure?.results).toMatchObject([{ name: 'y', expected: failure?.inputs?.[0].value }]);
    expect(failure?.results?.[0].actual).not.toBe(failure?.results?.[0].expected);
  });
});

test('another spelling of a gate is still proved', () => {
  const subject = edited(
    compileAll(WIDE)[0],
    /( {4}sum\d+ = )(\w+) \^ (\w+) \^ (\w+);/,
    '$1~$4 ^ ($2 & ~$3 | ~$2 & $3) ^ ~($2 & ~$2);',
  );
  expect(outcomesOf(subject, ONLY_REASONING)).toEqual(['decomposed', 'decomposed']);
});

test('the rows of a failure fail on the faulty Verilog in a simulator, and pass on the sound one', async () => {
  const designs = [
    'in x: rns; out y = x',
    'in a, b: s6[2][2]; in on: bool; out y: rns = on ? a[0][1] * b[1][0] : 0; out z = [on, !on]',
    'pipeline 2; in x: s8; out y = 3 * delay(x, 2) - 5 * delay(x, 1)',
  ];
  const source = (tests: readonly string[]) =>
    [
      'system S { moduli 29, 31, 37; signed }',
      ...designs.map((body, i) => `design d${i} over S { ${body}\n${tests[i] ?? ''} }`),
    ].join('\n');
  const editVerilog = (verilog: string) => verilog.replace(/( {4}(?:sum|xor)\d+ = .*?) \^ /g, '$1 | ');
  const tests = compileAll(source([])).map((subject) => {
    const { blocks } = verify({ ...subject, verilog: editVerilog(subject.verilog) });
    return `test "found" {\n${blocks.find(({ failure }) => failure?.rows)?.failure?.rows?.join('\n')}\n}`;
  });
  const faulty = await simulateSource(source(tests), { vectors: 0, editVerilog });
  expect(faulty.map(({ failures }) => failures[0]?.origin?.kind)).toEqual(['test', 'test', 'test']);
  expect((await simulateSource(source(tests), { vectors: 0 })).map(({ passed }) => passed)).toEqual([true, true, true]);
});

describe('a fault outside the blocks', () => {
  const [stream] = compileAll(`system S { moduli 15, 16, 17 }
    design d over S {
      interface stream; pipeline 3
      in a, b: u4
      reg last: u4 = 5
      next last = a
      out y = a * b + last
    }`);

  test('is not there to begin with', () => expect(outcomesOf(stream).every(isProof)).toBe(true));

  test.each<[string, RegExp, string, string]>([
    ['a wrong reset value', /(last\w* <= \d)'d5/, "$1'd4", 'is not reset to 5'],
    ['state that ignores stalls', /(else if \(\S+) && advance\)/, '$1)', 'is loaded is wrong'],
    [
      'a valid bit that skips a stage',
      /\{valid\[2:1\], in_valid\}/,
      '{valid[1], valid[1], in_valid}',
      'next value of valid',
    ],
    ['an early out_valid', /held \|\| valid\[3\]/, 'held || valid[2]', 'out_valid is wrong'],
    ['a pipeline that never stalls', /\.enable\(advance\)/, ".enable(1'b1)", 'clocking of a pipeline register'],
    ['a skid register that is never shown', /= held \?/, '= rst ?', 'the choice of y'],
    ['an inverted output', /(y_held : )/, '$1~', 'wired to the wrong bits'],
    ['a path that skips a register', /^( +\w+ = .*?\b\w+)_s\d(\[\d+\])(?!.*<=)/m, '$1$2', 'stage'],
  ])('%s', (_, pattern, replacement, message) => {
    const failures = verify(edited(stream, pattern, replacement)).blocks.flatMap(
      ({ failure }) => failure?.message ?? [],
    );
    expect(failures.join('\n')).toContain(message);
  });
});

describe('Verilog that could mean something else is refused', () => {
  const [subject] = compileAll(SMALL);
  test.each<[string, RegExp | string, string, string]>([
    ['two drivers', /endmodule/, "assign y = 16'd0;\nendmodule", 'two drivers'],
    ['operands of different widths', /( {4}sum\d+ = )/, "$1 200'd0 ^ ", 'differ in width'],
    ['a latch', /( {4})(sum\d+)( = )/, '$1$2$3$2 ^ ', 'read before it is assigned'],
    ['a table with a hole', /default: entry.*/, '', 'has no row'],
    ['a macro', 'module d', '`define X\nmodule d', 'expected `module`'],
    ['an XNOR', / \^ /, ' ^~ ', 'but found `^~`'],
    ['a wider port', 'input wire [4:0] x_r0', 'input wire [5:0] x_r0', 'x_r0 of 5 bits'],
    ['a file that is cut short', /endmodule[^]*/, '', 'the end of the file'],
    ['an endless expression', /( {4}sum\d+ = )(\w+)/, '$1' + '$2 ^ '.repeat(100_000) + '$2', 'too long'],
    ['an enormous vector', /( {4}sum\d+ = )(\w+)/, "$1{1000000{1000000'd0}}", 'too wide'],
    ['endless brackets', /( {4}sum\d+ = )/, '$1' + '('.repeat(100_000), 'too deep'],
  ])('%s', (_, pattern, replacement, message) => {
    const failure = { message: expect.stringContaining(message), verilogLine: expect.any(Number) };
    expect(verify(edited(subject, pattern, replacement)).blocks).toMatchObject([{ outcome: 'failed', failure }]);
  });
});
