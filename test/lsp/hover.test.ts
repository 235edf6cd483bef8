import { expect, test } from 'vitest';
import { hover } from '../../server/src/lsp/hover/hover';
import { describeFeature, inDesign, SYSTEM } from './fixture';

const PRIMES = Array.from({ length: 172 }, (_, i) => i + 2).filter((n) =>
  [2, 3, 5, 7, 11, 13].every((p) => n === p || n % p !== 0),
);

describeFeature('hover', (open) => {
  function hoverAt(marked) {
    const { file, offset, textAt } = open(marked);
    const result = hover(file, offset);
    return result && { text: result.contents.value.replaceAll('**', ''), subject: textAt(result.range) };
  }

  test.each([
    ['a constant', `${SYSTEM}const $k = 255`, 'k', ['const k = 255', '0xff', '2^8 − 1', 'residue 3 7 3']],
    ['a negative constant', `${SYSTEM}eval $-17`, '-17', ['-0x11', '4 7 1', 'Out of range: S holds 0..503']],
    ['a list', 'const $h = [3, -7, 12]', 'h', ['[3, -7, 12]', '3 elements, in -7..12']],
    [
      'a port',
      inDesign('in $a: u4\nout y = a'),
      'a',
      ['Interval: 0..15', 'Width: 4 bits', 'Headroom: 5.0 bits', 'binary'],
    ],
    [
      'a sub-expression',
      inDesign('in a: u4\nout y = a $* a + 1'),
      'a * a',
      ['0..225', 'Headroom: 1.1 bits', '3 channels'],
    ],
    ['a value that does not fit', inDesign('in a: u8\nout y = wrap(a $* a)'), 'a * a', ['Headroom: none']],
    ['a loop variable', 'eval sum(i for $i in 2..5)', 'i', ['for i: 2..5']],
    ['a function', '/// Squares.\nfn sq(x) = x * x\neval $sq(3)', 'sq', ['fn sq(x) = x * x', 'Squares', 'sq(3) = 9']],
    ['a port in a test', inDesign('in a: u4\nout y = a\ntest "t" { $a = 1 => y = 1 }'), 'a', ['in a: 0..15']],
    ['a design', `${SYSTEM}design $d over S { pipeline 2; in a: u4; out y = a }`, 'd', ['`a: 0..15`', '2 clocks']],
    ['a type', inDesign('in a: $s4\nout y = binary(a)'), 's4', ['s4 = -8..7']],
    ['a keyword', inDesign('$pipeline 2'), 'pipeline', ['latency']],
    ['a built-in', 'eval $clamp(9, 0, 5)', 'clamp', ['min(max(e, lo), hi)', 'When to use', 'clamp(9, 0, 5) = 5']],
    ['a method', inDesign('use reverse = $crt'), 'crt', ['X = |Σ', 'When to choose']],
    [
      'a method that does not apply',
      inDesign('use reverse = $special', 'system S { moduli 3, 5, 7 }\n'),
      'special',
      ['Does not apply'],
    ],
    ['a kind of method', inDesign('use $reverse = crt'), 'reverse', ['`special`', '`mrc`']],
    ['a half-typed line', inDesign('in a: u4\nlet v = min($a,\nout y ='), 'a', ['in a: 0..15']],
    ['the end of a word', 'const k = 5\neval k$', 'k', ['const k = 5']],
    [
      'a system',
      'system $S { moduli 3, 5, 7; signed }',
      'S',
      ['P: 105', 'Range: -52..52', '6.7 bits, in 8 bits of residues', '3 2 35 2 70', '7 3 15 1 15'],
    ],
    [
      'a redundant system',
      'system $S { moduli 257, 256; redundant 61, 59, 55, 53; range u16 }',
      'S',
      ['Distance: 4', 'detects 3 faulty channels or corrects 1', 'adding 24 bits to 17 (141%)'],
    ],
    [
      'a modulus',
      'system S { moduli 2^6 $- 1, 64, 65 }',
      '2^6 - 1',
      ['Modulus 63 = 2^6 − 1', 'Factors: 3^2 · 7', 'Width: 6 bits', 'Period: 6', 'Half-period: none', 'CRT weight: 32'],
    ],
    ['a modulus in braces', 'system S { moduli {16, $17} }', '17', ['2^4 + 1', 'prime', 'Period: 8', 'Half-period: 4']],
    ['a list of moduli', 'const m = [7, 8, 9]\nsystem S { moduli $m }', 'm', ['[7, 8, 9]', 'P: 504']],
    ['a part of a modulus', 'const n = 3\nsystem S { moduli 2^$n + 1 }', 'n', ['n = 3', 'Modulus 9']],
    ['a modulus with a common factor', 'system S { moduli 63, $51 }', '51', ['Factors: 3 · 17']],
    ['a trusted modulus', 'system S { moduli 3, 5, 7; redundant trusted $37 }', '37', ['3, redundant and trusted']],
    [
      'a residue tuple',
      'system S { moduli 3, 5, 7, 11 }\nsystem T { moduli 2 }\neval $S(1, 2, 3, 4)',
      'S(1, 2, 3, 4)',
      ['= 367', 'mixed radix 1 2 3 3'],
    ],
    [
      'a faulty word',
      'system S { moduli 3, 5, 7, 11; redundant 13, 17 }\neval correct($S(1, 0, 4, 4, 4, 4))',
      'S(1, 0, 4, 4, 4, 4)',
      ['= a faulty word', 'residue 1 0 4 4 4 4'],
    ],
  ])('%s', (_, marked, subject, parts) => {
    const result = hoverAt(marked);
    expect(result.subject).toBe(subject);
    for (const part of parts) expect(result.text.replace(/ +/g, ' ')).toContain(part);
  });

  test.each(['eval 1 + /* a$ b */ 2', '// const $k', 'eval $unknown', 'system S {\n  $  \n}'])(
    'nothing on %j',
    (marked) => {
      expect(hoverAt(marked)).toBeNull();
    },
  );

  test('documentation stays text', () => {
    const { text } = hoverAt('/// [run](command:x) <b>a*b*</b> `c`\n/// # Нет\nconst $k = 1');
    expect(text).toContain('\\[run\\]\\(command\\:x\\) \\<b\\>a\\*b\\*\\<\\/b\\> \\`c\\`\n\\# Нет');
  });

  test('a comment in a function cannot close its code block', () => {
    expect(hoverAt('fn $f(x) = /*\n```\n*/ x').text).toMatch(/^````rns\n/);
  });

  test.each([
    `system $S { moduli ${PRIMES} }`,
    `system S { moduli ${PRIMES} }\nconst $k = 7^900`,
    'system S { moduli 2^521 $- 1 }',
  ])('long numbers and forty channels stay readable: %#', (marked) => {
    const lines = hoverAt(marked).text.split('\n');
    expect(lines.join(' ')).toMatch(/\d…\d+ \(\d+ digits\)/);
    expect(lines.join(' ')).not.toMatch(/\d{41}/);
    expect(lines.filter((line) => !line.startsWith('- ') && line.length > 90)).toEqual([]);
    expect(lines.length).toBeLessThan(60);
  });
});
