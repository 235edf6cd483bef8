import { describe, expect, test, vi } from 'vitest';
import { applyEdits } from '../../server/src/syntax/format';
import { MAX_EXPRESSION_HEIGHT, MAX_NESTING } from '../../server/src/syntax/limits';
import { parse, parseExpression } from '../../server/src/syntax/parser';
import { allStatements, expressionsOf, heightOf } from '../../server/src/syntax/walk';
import { showExpression, showStatements } from './show';

describe('expressions', () => {
  test.each([
    ['a + b * c - d', '(- (+ a (* b c)) d)'],
    ['a / b % c', '(% (/ a b) c)'],
    ['-2^2', '(- (^ 2 2))'],
    ['2 ** 3 ^ -n * 5', '(* (** 2 (^ 3 (- n))) 5)'],
    ['a << 1 + 2 < b', '(< (<< a (+ 1 2)) b)'],
    ['!a || b && c != d', '(|| (! a) (&& b (!= c d)))'],
    ['(a < b) == c', '(== (< a b) c)'],
    ['a ? b : c ? d : e', '(conditional a b (conditional c d e))'],
    ['a ? b ? c : d : e', '(conditional a (conditional b c d) e)'],
    ['-n..c ? 1 : n - 1', '(range (- n) (conditional c 1 (- n 1)))'],
    ['-m[i][j]^2', '(- (^ (index (index m i) j) 2))'],
    ['f()[0] + g(1, 2,)', '(+ (index f() 0) g(1 2))'],
    ['[[], {7, 8}]', '[[] [7 8]]'],
    ['[i * j for i in 0..3 for j in h]', '(for i j: (* i j) (range 0 3) h)'],
    ['sum(i for i\n  in h)', 'sum((for i: i h))'],
    ['range + in * target', '(+ range (* in target))'],
    ['true && false', '(&& true false)'],
    ['сумма_1 + 変数 + constructor', '(+ (+ сумма_1 変数) constructor)'],
    ["[0xfF, 0b1111_1111, 0o17, 8'hff, 4'b1010, 12'd99, 'h10, 8'shff, 8'sd5, 007]", '[255 255 15 255 10 99 16 -1 5 7]'],
    ['37778931511113441116161', '37778931511113441116161'],
  ])('%s', (text, tree) => {
    const { expression, diagnostics } = parseExpression(text);
    expect(diagnostics).toEqual([]);
    expect(showExpression(expression)).toBe(tree);
  });

  test.each(['', '1 2', '1; 2', '1\n2', '1 }', '(1'])('%j is not one expression', (text) => {
    expect(parseExpression(text).diagnostics).toHaveLength(1);
  });
});

describe('statements', () => {
  test.each([
    ['const n = 7; fn f(a, b) = a\nfn g() = 1', 'const n 7; fn f a b a; fn g 1'],
    ['eval -1\nassert !a\nimport "x" as y', 'eval (- 1); assert (! a); import'],
    ['system S { moduli 7, 8; signed; range s4 }', 'system S {moduli 7 8; signed; range s4}'],
    ['system S\n{\nmoduli {7,\n8\n}\n}', 'system S {moduli [7 8]}'],
    ['moduli auto; redundant auto; redundant trusted 37', 'moduli auto; redundant auto; redundant trusted 37'],
    ['moduli auto, 3; detects 2; corrects 1', 'moduli auto 3; detects 2; corrects 1'],
    ['design d over S { pipeline 2; interface stream }', 'design d S {pipeline 2; interface stream}'],
    ['use reverse = crt; optimize area; target fpga', 'use reverse crt; optimize area; target fpga'],
    ['in a, b: rns; in c: rns u8[2][3]; in d: rns[4]', 'in a b rns; in c rns u8 2 3; in d rns 4'],
    ['in x: -3..2^n - 1[4]', 'in x (range (- 3) (- (^ 2 n) 1)) 4'],
    ['in x: h[0]..h[1] - (g[2])[len(h[0])]', 'in x (range (index h 0) (- (index h 1) (index g 2))) len((index h 0))'],
    ['out y: u8[2] = h[0]; reg r: 0..9 = 0; next r = 1', 'out y u8 2 (index h 0); reg r (range 0 9) 0; next r 1'],
    ['in range, target, in: u8\nout test = range +\ntarget', 'in range target in u8; out test (+ range target)'],
    ['design over over over {}', 'design over over {}'],
    ['let a = 1 +\n// why\n2\nlet b = (1\n+ 2)\nlet c =\n3', 'let a (+ 1 2); let b (+ 1 2); let c 3'],
    ['test "t" { test = {1, 2} => out = 3 }', 'test t {test=[1 2] => out=3}'],
    ['eval f\neval (1)', 'eval f; eval 1'],
    [
      'test "a \\"b\\"" { a = 1, b = [1, 2] => y = 3; a = 2\n=> y = 1 }',
      'test a "b" {a=1 b=[1 2] => y=3; a=2 =>; => y=1}',
    ],
    [
      'test "t" {\nrange = 1,\nb = 2 =>\ny = 3\nb = 1 =>\nb = 2 => y = 1\n}',
      'test t {range=1 b=2 => y=3; b=1 =>; b=2 => y=1}',
    ],
    ['\ufeffconst a = 1\r\n\tconst b = 2\rconst c = /* я 🙂 */ 3 // да', 'const a 1; const b 2; const c 3'],
  ])('%j', (text, tree) => {
    const file = parse(text);
    expect(file.diagnostics).toEqual([]);
    expect(showStatements(file.statements)).toBe(tree);
  });

  test('recording the grammar leaves no state behind for the first file', async () => {
    vi.resetModules();
    const fresh = await import('../../server/src/syntax/parser');
    expect(fresh.parse('const k = 5').statements[0].span).toEqual({ start: 0, end: 11 });
  });

  test('documentation is the /// lines above', () => {
    const { statements } = parse('/// Один\r\n///  two\r\nconst a = 1 /// not this\n//// nor this\nconst b = 2');
    expect(statements.map((statement) => statement.doc)).toEqual(['Один\n two', undefined]);
  });
});

describe('one mistake gives one error, and the rest is kept', () => {
  test.each([
    ['const a =\nconst b = 2', 'expected a value after `=`', 'const a ?; const b 2'],
    ['const a\nconst b = 2', 'expected `=` and a value after `a`', 'const a ?; const b 2'],
    ['const = 1', 'expected a name, but found `=`', 'const ? 1'],
    ['let v = a +\nout y = v', 'expected a value after `+`', 'let v (+ a ?); out y v'],
    ['let v = min(a, (b)\nout y = v', 'this `(` is never closed', 'let v min(a b ?); out y v'],
    ['design d over S {\nlet v = [a\n}\neval 1', 'this `[` is never closed', 'design d S {let v [a ?]}; eval 1'],
    ['let v = a b', 'expected the end of the statement, but found `b`', 'let v (+ a ?)'],
    ['let v = a)', 'this `)` closes nothing', 'let v (+ a ?)'],
    ['let v = a\n+ b', '`+` does not start a statement', 'let v a; error'],
    ['assert 1 < a < 3', 'comparisons do not chain', 'assert (< (+ (< 1 a) ?) 3)'],
    ['eval a ? 1', 'expected `:` and the value for a false condition after `1`', 'eval (conditional a 1 ?)'],
    ['in x\nin y: u8', 'expected `:` and a type after `x`', 'in x ?; in y u8'],
    ['in x:\nout y = x', 'expected a type after `:`', 'in x ?; out y x'],
    ['reg r: u8', 'expected `=` and a value after `u8`', 'reg r u8 ?'],
    ['fn f(a b) = a', 'expected `,` or `)`, but found `b`', 'fn f a b a'],
    ['system S {\nmoduli 7,\nsigned\n}', 'expected a value after `,`', 'system S {moduli 7 ?; signed}'],
    ['moduli 7 8 9', 'expected `,` or the end of the statement, but found `8`', 'moduli 7 ?'],
    ['system S {\nsigned\ndesign d over S {}', 'this `{` is never closed', 'system S {signed}; design d S {}'],
    ['system S\nsigned\n}', 'expected `{` after `S`', 'system S {signed}'],
    ['design d\neval 1', 'expected `over` and a system after `d`', 'design d ? {}; eval 1'],
    ['design over S { let v = 1 }', 'expected a name, but found `over`', 'design ? S {let v 1}'],
    [
      'design d over S {\ntest "t" {\nx = 1\nlet v = 1\n}',
      'this `{` is never closed',
      'design d S {test t {x=1 =>}; let v 1}',
    ],
    ['test "t" {\nx =\nx = 2 => y = 3\n}', 'expected a value after `=`', 'test t {x=? =>; x=2 => y=3}'],
    ['test t { x = 1 }', 'expected a title in double quotes, but found `t`', 'test ? {x=1 =>}'],
    ['eval 1\n}\neval 2', 'this `}` closes nothing', 'eval 1; error; eval 2'],
    ['widget w { a\nb }\neval 2', '`widget` does not start a statement', 'error; eval 2'],
    ['eval a & b', '`&` is not part of the language', 'eval (+ a ?)'],
    ['eval 🙂🙂 + 1', '`🙂` (U+1F642) is not part of the language', 'eval (+ ? 1)'],
    ['eval 1.5', '`1.5` is not an integer', 'eval ?'],
    ['eval 0b12 + 1', '`0b12` is not a number', 'eval (+ ? 1)'],
    ['eval 1 /* oops', 'this comment is never closed', 'eval 1'],
  ])('%j', (text, message, tree) => {
    const file = parse(text);
    expect(file.diagnostics.map((diagnostic) => diagnostic.message)).toEqual([message]);
    expect(showStatements(file.statements)).toBe(tree);
  });
});

describe('a fix removes its error', () => {
  test.each([
    ['eval 3 − 1', 'eval 3 - 1'],
    ['eval 3 × 2', 'eval 3 * 2'],
    ['eval a·b', 'eval a*b'],
    ['eval a ≤ b', 'eval a <= b'],
    ['in x: 0…7', 'in x: 0..7'],
    ['const\u00a0a = 1', 'const a = 1'],
    ['eval 1\u200b + 2', 'eval 1 + 2'],
    ['eval f(1，2)', 'eval f(1,2)'],
    ['eval 2¹⁶ + 1', 'eval 2^16 + 1'],
    ['eval 2²ⁿ⁻¹', 'eval 2^(2*n-1)'],
    ['\u0441onst a = 1', 'const a = 1'],
    ['design d \u043ever S {}', 'design d over S {}'],
    ['eval 0\u0445ff', 'eval 0xff'],
    ['test “t” {}', 'test "t" {}'],
    ['test "t {}', 'test "t" {}'],
    ['# note', '// note'],
    ["eval 8'd300", "eval 9'd300"],
    ['desing d over S {}', 'design d over S {}'],
    ['input a: u8', 'in a: u8'],
    ['system S {\nsinged\n}', 'system S {\nsigned\n}'],
    ['pipeline = 4', 'pipeline 4'],
    ['eval (1 + 2 // note', 'eval (1 + 2) // note'],
    ['system S {\n  signed\n', 'system S {\n  signed\n}\n'],
  ])('%j', (text, fixed) => {
    const { diagnostics } = parse(text);
    expect(diagnostics).toHaveLength(1);
    expect(applyEdits(text, diagnostics[0].fixes[0].edits)).toBe(fixed);
    expect(parse(fixed).diagnostics).toEqual([]);
  });
});

describe('limits', () => {
  const MANY = 100_000;

  test.each([
    ['parentheses', `eval ${'('.repeat(MANY)}1${')'.repeat(MANY)}`],
    ['unclosed lists', `eval ${'['.repeat(MANY)}`],
    ['calls', `eval ${'f('.repeat(MANY)}`],
    ['signs', `eval ${'-'.repeat(MANY)}1`],
    ['powers', `eval 1${'^1'.repeat(MANY)}`],
    ['terms', `eval 1${'+1'.repeat(MANY)}`],
    ['indices', `eval a${'[0]'.repeat(MANY / 2)}`],
    ['conditions', `eval ${'a?'.repeat(MANY)}`],
    ['alternatives', `eval ${'a?1:'.repeat(MANY / 2)}1`],
    ['blocks', `${'system S{'.repeat(MANY / 4)}${'}'.repeat(MANY / 4)}`],
    ['digits', `eval ${'9'.repeat(MANY + 1)}`],
  ])('a flood of %s is one error, and the next line is read', (_, flood) => {
    const { statements, diagnostics } = parse(`${flood}\nconst after = 1`);
    expect(diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
    expect(statements.at(-1).name.text).toBe('after');
    for (const expression of allStatements(statements).flatMap(expressionsOf)) {
      expect(heightOf(expression)).toBeLessThanOrEqual(MAX_EXPRESSION_HEIGHT + 1);
    }
  });

  test.each([
    `eval ${'(1||1&&1<1<<1+1*'.repeat(MAX_NESTING / 2)}1${')'.repeat(MAX_NESTING / 2)}`,
    `eval ${'('.repeat(MAX_NESTING - 1)}1${')'.repeat(MAX_NESTING - 1)}`,
    `eval 1${'+1'.repeat(MAX_EXPRESSION_HEIGHT - 1)}`,
    `eval [${'1,'.repeat(20_000)}]`,
  ])('text within the limits is read: %#', (text) => {
    expect(parse(text).diagnostics).toEqual([]);
  });

  test('the deepest recursion that the limits allow fits the stack', () => {
    const text = `${'system S{'.repeat(MAX_NESTING)}eval ${'f(1||1&&1<1<<1+1*'.repeat(MAX_NESTING + 1)}`;
    expect(parse(text).diagnostics.map(({ code }) => code)).toContain('limit-exceeded');
  });
});
