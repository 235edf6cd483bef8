import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { applyFix, codesOf, errorsOf, source } from './support';

const small = (body) => source('moduli 3, 5, 7', body);
const signed = (body) => source('moduli 3, 5, 7; signed', body);
const even = (body) => source('moduli 7, 8, 9; signed', body);
const redundant = (body) => source('moduli 7, 8, 9; redundant 11, 13', body);

describe('accepted', () => {
  test.each([
    small('in x: 0..103; out y = x + 1'),
    signed('in x: -51..51; out y = x + 1; out z = x - 1'),
    even('in x: -251..250; out y = x + 1; out z = x - 1'),
    small('in x: u32; out y = x; out z = x > 1000; out w = x % 13'),
    small('in x: u8; out y = (x * x) % 35; out z = wrap(x * x); out r = residues(x * x)'),
    small('in x: rns; in wide: u16; out y = x < 1000; out z = x == wide; out w = x / (wide > 5 ? 2 : 3)'),
    small('in x: u8; out y = binary(x * x - 1000)'),
    signed('in x: rns; out y = x % 100'),
    small('in x: rns; in wide: u16; out y = max(x, wide); out z = x == 0 ? 999 : x'),
    small('in x: u4; const h = [1, 2]; out y = [i < len(h) ? h[i] * x : 0 for i in 0..3]'),
    small('in x: u4; const h = [1]; out y = [i < 1 && h[i] > x for i in 0..3]'),
    small('out y = v; let v = x + n; in x: u4; const n = 2'),
    small('in x: u4; out max = max(x, 3); out sign = sign(x)'),
    small('in logic: rns; in bit: u1[2]; out y = logic * bit[0] * bit[1]'),
    small('in constructor, __proto__: u2; let toString = constructor + __proto__; out y = toString'),
    small('in x: u4; let сумма = x + 1; out y = сумма'),
    small('in x: 1..105; reg r: rns = 0; next r = wrap(r + x); out y = r'),
    `const n = 2\n${small('const n = n + 1; in x: 0..n; out y = x; assert n == 3')}`,
    'fn sum(a) = 7\nassert sum([1]) == 7',
    'const m = [3, 5]\nsystem S { moduli m, 7; assert residues(52) == [1, 2, 3] }\nsystem T { moduli {2, 9} }',
    redundant('in x: rns u4; out y: rns = x * x; out r = residues(x)'),
    redundant('in x: rns u4; let v = x * x; out y = faulty(v) ? 0 : max(v, 9) / 3'),
    redundant('in a, b: rns u8; out o = overflows(a * b); out n = overflows(a - b)'),
    redundant('in x: rns; out y = binary(correct(x) * 1000 + 1)'),
  ])('%s', (text) => {
    expect(analyze(text).diagnostics).toEqual([]);
  });
});

describe('one mistake gives one diagnostic, which each of its fixes removes', () => {
  test.each([
    [small('in x: 0..104; out y = x + 1'), 'range-overflow', '`y` can reach 105, but S holds 0..104', 2],
    [signed('in x: -52..0; out y = x - 1'), 'range-overflow', '-53', 2],
    [even('in x: 0..251; out y = x + 1'), 'range-overflow', '252', 2],
    [even('in x: rns; out y = abs(x)'), 'range-overflow', '252', 1],
    [small('in a, b: rns; out y = a * delay(b, 1)'), 'range-overflow', '10816', 1],
    [small('in a, b: rns; out y = a - b'), 'negative-value', '-104', 1],
    [small('in a: rns; out y = clamp(a, 1, 9) * (a % 13) * 2'), 'range-overflow', '216', 2],
    [small('in x: u4; out y = x - 1'), 'negative-value', '-1', 2],
    [small('in x: u16; out y = 5 - x * x'), 'negative-value', 'unsigned', 2],
    [small('in x: u8; let v = x * x; out a = v; out b = v > 3; out c = v / 3 + 1'), 'range-overflow', '65025', 2],
    [small('in x: u8[3]; out y = [x[i] * (i + 2) / 2 for i in 0..2]'), 'range-overflow', '1020', 1],
    [small('in x: u8; out y = delay(x, 2)'), 'range-overflow', '255', 2],
    [small('in x: rns u8; out y = x'), 'range-overflow', '255', 1],
    [small('reg r: u8 = 0; next r = r; out y = r'), 'range-overflow', '255', 1],
    [small('in x: u8; let v = x + 1; out y = binary(v * 2)'), 'range-overflow', '256', 2],
    [source('moduli {7, 8, 9}; range u4', 'in x: u8; out y = x * x'), 'range-overflow', '0..15', 1],
    [source('moduli 7, 8, 9; range u8', 'in x: u8; out y = x - 9'), 'negative-value', '-9', 1],
    ['system S {\n  moduli 7, 8, 9\n  range s16\n}', 'negative-value', '0..503', 1],
    ['system S { moduli 3, 5, 7; eval digits(105) }', 'range-overflow', '105', 2],
    [redundant('in a, b: rns; out o = overflows(a * b)'), 'range-overflow', '253009', 0],
    [small('in x: u4; out y: s4 = x'), 'type-too-narrow', '15', 1],
    [small('in x: rns; out y: rns u4 = x'), 'type-too-narrow', '104', 1],
    [small('in x: u2; reg r: u4 = 0; next r = r + x; out y = r'), 'register-overflow', '18', 2],
    [small('reg r: 1..4 = 0; next r = r; out y = r'), 'register-overflow', 'starts at 0', 0],
    [
      source('moduli 31, 63, 65, 127, 51', 'in x: u8; out y = x * x'),
      'not-coprime',
      '63 and 51 are not coprime: they share the factor 3',
      2,
    ],
    ['const m = [4, 7, 6]\nsystem S { moduli m }', 'not-coprime', '4 and 6', 2],
    ['system S { moduli 3, 5; redundant 9 }', 'not-coprime', '3 and 9', 2],
    [
      'system S { moduli 3, 5, 7; redundant trusted 31; corrects 1 }',
      'false-claim',
      '0 = S(0, 0, 0, 0) and 93 = S(0, 3, 2, 0)',
      2,
    ],
    ['system S { moduli 3, 5, 7; detects 1 }', 'false-claim', 'detects 0 faults', 2],
    ['system S { moduli 3, 5, 7; redundant 11; detects 3 }', 'false-claim', 'only 2 channels', 2],
    [small('in x: u2; let total = x + 1; out y = totl * totl'), 'unknown-name', 'totl', 1],
    [small('in x: u2; out y = х + 1'), 'unknown-name', 'х', 1],
    [small('in х: u2; out y = x + 1; out z = х'), 'unknown-name', 'x', 1],
    [small('in х: u2; out y = х + 1'), 'invalid-verilog-name', 'Latin', 1],
    [small('in x: u2; out y = clmap(x, 1, 2)'), 'unknown-name', 'clmap', 1],
    [
      'system S { moduli 3 }\ndesign d over s { in x: rns; out y = x; test "t" { x = 1 } }',
      'unknown-name',
      'system',
      1,
    ],
    [small('in sample: u2; out y = sample; test "t" { sampel = 1 => y = 1 }'), 'unknown-name', 'port', 1],
    [small('in x: u2; reg acc: u2 = 0; next acd = x; out y = acc'), 'unknown-name', 'register', 1],
    ['eval [1 for i in i]', 'unknown-name', '`i`', 0],
    ['eval [1 for i in 0..1 for j in 0..k for k in 0..1]', 'unknown-name', '`k`', 0],
    ['fn unused(a) = a + missing', 'unknown-name', 'missing', 0],
    [small('in clk: u2; out y = clk; test "t" { clk = 1 }'), 'invalid-verilog-name', 'clk', 1],
    [small('in x: rns; out x_r2 = x'), 'invalid-verilog-name', 'x_r2', 1],
    [small('in x: u2[2]; in x_1: u2; out y = x[0] + x_1'), 'invalid-verilog-name', 'x_1', 1],
    [small('in x: u2; out d = x'), 'invalid-verilog-name', 'Verilator', 1],
    ['system S { moduli 3 }\ndesign table over S { out y = 1 }', 'invalid-verilog-name', 'table', 1],
    [`${small('out y = 1')}\ndesign d_tb over S { out y = 1 }`, 'invalid-verilog-name', 'same file', 1],
    ['fn f(a) = g(a)\nfn g(a) = f(a)\neval f(1)', 'circular-definition', 'recurse', 0],
    ['const a = b\nconst b = a', 'circular-definition', 'itself', 0],
    ['system S { moduli 3, S(1, 1) }', 'circular-definition', '`S`', 0],
    ['fn f(a) = 1 / a\neval [f(0) for i in 0..9]\neval f(0)', 'invalid-divisor', '0', 0],
    ['let a = 1\neval a', 'misplaced-statement', 'let', 1],
    [small('in x: u3; out y = S(x, x, x)'), 'invalid-residue', 'channel of 3', 0],
    [small('in i: u2; const h = [1, 2, 3]; out y = h[i]'), 'index-out-of-range', '0..3', 0],
    [small('in x: u2; const c = x + 1; out y = c'), 'not-constant', '1..4', 0],
    [small('in c: bool; out y = c ? [1, 2] : [1]'), 'shape-mismatch', 'list of 2', 0],
    [small('in x: u2; out y = x; test "t" { x = 4 }'), 'invalid-test-row', '0..3', 0],
    [small('in x: u2[2]; out y = x; test "t" { x = [1] }'), 'shape-mismatch', 'list of 2', 0],
    [small('in x: rns; out y: rns = x; test "t" { x = 5 => y = 110 }'), 'test-failed', '`y` is 5, but 110', 0],
    [small('in x: u2; out y = x; test "t" {\nx = 1 => y = 2\nx = 2 => y = 3\n}'), 'test-failed', '1 more value', 0],
    [small('in x: u4; out y = assume(x, 0..9) < 10; test "t" { x = 12 }'), 'broken-assumption', '12', 0],
    [
      redundant('in x: rns; out y = x; out f = faulty(x); test "t" { x = S(1, 1, 1, 1, 2) => y = 1 }'),
      'undefined-value',
      '`y`',
      0,
    ],
    [redundant('in x: rns u4; let v = x * x; out y = v / 3; out z = v > 4'), 'lost-protection', '`v`', 0],
    [redundant('in x: rns; in m: u6; out y = correct(x, m)'), 'invalid-argument', '0..31', 0],
    [small('use multiply = auto; use revers = crt; out y = 1'), 'unknown-option', 'revers', 1],
    [source('moduli 7, 8, 9', 'use multiply = index; in x: u2; out y = x * x'), 'method-not-applicable', '8', 4],
    ['assert 1 < 2 && gcd(63, 51) == 1', 'assertion-failed', '3 == 1', 0],
    ['eval crt([1, 2], [4, 6])', 'invalid-argument', 'modulo 2', 0],
    [small('in x: u2; let v = x + ; out y = v'), 'syntax', '', 0],
    [small('in x: u2\nout y = max(x,'), 'syntax', '', 0],
  ])('%s', (text, code, words, leastFixes) => {
    const { diagnostics } = analyze(text);
    expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
    expect(diagnostics[0].message).toContain(words);
    const fixes = diagnostics[0].fixes ?? [];
    expect(fixes.length).toBeGreaterThanOrEqual(leastFixes);
    for (const fix of fixes) expect(errorsOf(analyze(applyFix(text, fix))), fix.title).toEqual([]);
  });
});

test('the moduli that a fix adds also hold what is computed from the value', () => {
  const text = small('in x: u8; out y = x * x / 3 * 1000');
  const [{ fixes }, ...others] = analyze(text).diagnostics;
  expect(others).toEqual([]);
  expect(codesOf(applyFix(text, fixes[0]))).toEqual([]);
});

describe('what can be built', () => {
  const built = (text) => analyze(text).designs.map(({ name }) => name);

  test('a design with a failing or malformed test', () => {
    expect(built(small('in x: u2; out y = x; test "a" { x = 1 => y = 2 }; test "b" { x = 9 }'))).toEqual(['d']);
  });

  test('not one whose error lies outside it', () => {
    expect(built(`fn f(a) = a * a / 2\n${small('in x: u8; out y = f(x)')}`)).toEqual([]);
    expect(built(`const n = 1 / 0\n${small('pipeline n; out y = 1')}`)).toEqual([]);
    expect(built(source('moduli 3, 5; corrects 1', 'out y = 1'))).toEqual([]);
  });

  test('a sound design beside a broken one', () => {
    expect(built(`${small('out y = z')}\ndesign e over S { out y = 1 }`)).toEqual(['e']);
  });
});

describe('overrides', () => {
  const text = source('moduli 5, 7, 11', 'use reverse = special; optimize speed; in x: rns; out y = x');

  test("take the place of the file's choices", () => {
    const [design] = analyze(text, { methods: { reverse: 'mrc' }, goal: 'area', target: 'fpga' }).designs;
    expect(design).toMatchObject({ methods: { reverse: 'mrc' }, goal: 'area', target: 'fpga' });
    expect(analyze(text, { methods: { reverse: 'auto' } }).designs[0].methods).toEqual({});
  });

  test('are checked as `use` is', () => {
    expect(codesOf(text, { methods: { reverse: 'pow2' } })).toEqual(['method-not-applicable']);
    expect(analyze(text, { methods: { reverse: 'pow2' } }).diagnostics[0].help).toContain('`mrc`');
    expect(codesOf(text, { methods: { reverse: 'mrc', sign: 'constructor' } })).toEqual(['unknown-option']);
  });
});
