import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { evaluateExpression } from '../../server/src/analysis/expression';
import { Model } from '../../server/src/model/model';

const valuesOf = (fact) => (fact.kind === 'list' ? fact.elements.flatMap(valuesOf) : [fact.value]);
const evaluate = (system, text, options?) =>
  evaluateExpression(analyze(`system S { moduli ${system} }`), text, options);
const WIDE = '32765, 32767, 32768, 32769, 32771';

describe('published examples, folded and as hardware would compute them', () => {
  test.each([
    [
      '3, 5, 7',
      '[S(1, 2, 3), diagonal(52), diagonal(17), diagonal(88), pirlo(17), pirlo(88)]',
      [52, 34, 10, 58, 2, 12],
    ],
    ['3, 5, 7; signed', 'S(1, 3, 4)', [-17]],
    ['7, 8, 9', '[S(3, 2, 1), S(4, 4, 3)]', [10, 228]],
    ['3, 5, 7, 11', '[digits(S(1, 2, 3, 4)), S(1, 2, 3, 4) % 13]', [1, 2, 3, 3, 3]],
    ['11, 13, 17, 19', '[core(140), core(150), core(23094), rank(140), rank(150)]', [375, 399, 65517, 22, 35]],
    ['17, 19, 23, 32; signed', '[S(16, 18, 22, 15), S(0, 0, 0, 16)]', [118863, -118864]],
    ['17, 19, 23, 31; signed', '[S(8, 9, 11, 15), S(9, 10, 12, 16)]', [115149, -115149]],
    ['2, 3, 5, 7', '[normalized_rank(111), interval_index(111), digits(111)]', [1, 3, 1, 1, 3, 3]],
    [WIDE, '[S(36, 4, 0, 4, 36), rank(2^32), pirlo(2^32), pirlo(2^30)]', [2 ** 32, 36, 131060, 32765]],
    ['2, 3, 5', '[residues(inverse(7)), wrap(21 * inverse(7)), residues(inverse(6))]', [1, 1, 3, 3, 0, 0, 1]],
    ['3, 5, 7, 11; redundant 13, 17', '[correct(S(1, 0, 4, 4, 4, 4)), fault_mask(S(1, 0, 4, 4, 4, 4))]', [4, 2]],
    ['2, 3, 5, 7, 11; redundant 13, 17', 'correct(S(1, 0, 4, 6, 10, 12, 12))', [2001]],
    ['2, 3, 5, 7; redundant trusted 37', '[correct(S(1, 2, 4, 4, 16)), correct(S(0, 0, 0, 0, 2))]', [53, 150]],
    ['3, 5, 7; redundant trusted 37', 'correct(S(1, 3, 3, 15))', [52]],
    ['4, 5, 9; redundant trusted 47', '[correct(S(3, 0, 0, 0)), correct(S(0, 0, 0, 6))]', [0, 100]],
    [
      '3, 5, 7',
      '[crt([11, 41], [30, 85]), gcd(63, 51), lcm([4, 6]), inverse(3, 7), next_prime(7), bits(255)]',
      [41, 3, 12, 5, 11, 8],
    ],
    ['3, 5, 7; signed', '[-7 / 2, -7 % 2, -7 >> 1, -2 ** 2, 0 ** 0, (-1) ** (10 ^ 30 + 1)]', [-4, 1, -4, -4, 1, -1]],
  ])('%s: %s', (system, text, expected) => {
    const { fact, diagnostics, unfolded } = evaluate(system, text);
    expect(diagnostics).toEqual([]);
    expect(valuesOf(fact)).toEqual(expected.map(BigInt));
    expect(new Model(unfolded).step([]).outputs).toEqual(expected.map(BigInt));
  });
});

describe('what a trace is given', () => {
  test.each([
    ['52', 'forward reverse'],
    ['S(1, 2, 3)', 'from_residues reverse'],
    ['17 < 88', 'forward forward less'],
    ['4 * 6 % 13', 'forward remainder reverse'],
    ['200', 'forward wrap reverse'],
    ['rank(52)', 'forward characteristic'],
    ['sign(52)', 'forward equal not less select'],
  ])('%s', (text, expected) => {
    const kinds = evaluate('3, 5, 7', text).unfolded.signals.map(({ operation }) => operation.kind);
    expect(kinds.filter((kind) => kind !== 'constant').join(' ')).toBe(expected);
  });
});

describe('a result that does not fit', () => {
  test.each([
    ['3, 5, 7', '105', 'wraps to 0'],
    ['3, 5, 7', '-1', 'wraps to 104'],
    ['3, 5, 7; signed', '53', 'wraps to -52'],
    ['3, 5, 7; range u4', '16', 'no legal value'],
  ])('%s: %s', (system, text, words) => {
    const { fact, diagnostics } = evaluate(system, text);
    expect(fact).toMatchObject({ value: BigInt(text) });
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining(words) }]);
  });

  test('is no concern for a characteristic, which is never held in residues', () => {
    expect(evaluate('11, 13, 17, 19', 'core(23094)').diagnostics).toEqual([]);
  });
});

describe('in a file', () => {
  const text = `const n = 3; const bad = 1 / 0; fn half(a) = 8 / a
system A { moduli 3, 5 }
system B { moduli 7, 8 }
design d over B { const n = 4; use reverse = mrc; in x: u2; out y = x + n }`;
  const analysis = analyze(text);
  const offset = text.indexOf('out y');

  test('the place gives the names, the moduli and the methods', () => {
    expect(evaluateExpression(analysis, 'n').fact).toMatchObject({ value: 3n });
    const inside = evaluateExpression(analysis, 'residues(n * 2)', { offset });
    expect(valuesOf(inside.fact)).toEqual([1n, 0n]);
    expect(inside.unfolded.methods).toEqual({ reverse: 'mrc' });
    expect(valuesOf(evaluateExpression(analysis, 'residues(n)', { over: 'A' }).fact)).toEqual([0n, 3n]);
    expect(evaluateExpression(analysis, 'A(1, 2) + 1').system.name).toBe('A');
  });

  test.each([
    ['residues(1)', {}, 'needs-system'],
    ['x + 1', { offset }, 'not-constant'],
    ['1', { over: 'C' }, 'unknown-name'],
    ['bad', {}, 'invalid-divisor'],
    ['1 + half(0)', {}, 'invalid-divisor'],
    ['1 +', {}, 'syntax'],
    ['', {}, 'syntax'],
    ['1', { over: 'A', overrides: { methods: { reverse: 'special' } } }, 'method-not-applicable'],
  ])('%s has no value, and one error inside its own text', (expression, options, code) => {
    const { fact, diagnostics } = evaluateExpression(analysis, expression, options);
    expect(fact).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code }]);
    expect(diagnostics[0].span.end).toBeLessThanOrEqual(expression.length);
  });
});

test('arithmetic on a faulty constant keeps the fault in its channel', () => {
  const { fact } = evaluate('3, 5, 7, 11; redundant 13, 17', 'correct(S(1, 0, 4, 4, 4, 4) ** 2 * 3 - 1)');
  expect(fact).toMatchObject({ value: 47n });
});
