import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { format } from '../../server/src/syntax/format';

test.each([
  ['const  n=2 ^ 7-1', 'const n = 2^7 - 1\n'],
  ['eval- a*- b**2-! c', 'eval -a * -b ** 2 - !c\n'],
  ['eval( a )?f (1 ,2) [0]:[ 1,2 ]', 'eval (a) ? f(1, 2)[0] : [1, 2]\n'],
  ['in a ,b :rns-3 .. n-1 [ 4 ]', 'in a, b: rns -3..n - 1[4]\n'],
  ['fn f (a,b)=sum(i for i in[a,b])', 'fn f(a, b) = sum(i for i in [a, b])\n'],
  ['system S{moduli{ 7,8 } ;signed}design d over S{ }', 'system S { moduli {7, 8}; signed } design d over S {}\n'],
  [
    '\n\ndesign d over S {\n\n\tin x:u8  \n\n\n\ntest "a  b"{\nx=1=>y=2\n\n   }\n}\n\n',
    'design d over S {\n  in x: u8\n\n  test "a  b" {\n    x = 1 => y = 2\n  }\n}\n',
  ],
  ['system S\n  {\nmoduli 7,\n8\n}', 'system S\n{\n  moduli 7,\n    8\n}\n'],
  [
    'const m = f([\n[1,\n2],\n// last\n[3]\n])\neval 1',
    'const m = f([\n  [1,\n    2],\n  // last\n  [3]\n])\neval 1\n',
  ],
  ['eval 1 +\n// why\n2\n    // next\neval 3', 'eval 1 +\n  // why\n  2\n// next\neval 3\n'],
  ['system S {// a\nsigned    // b  \n// c\n}', 'system S { // a\n  signed    // b\n  // c\n}\n'],
  ['eval/* я */f(/*🙂*/1/* x\n   y */)', 'eval /* я */ f(/*🙂*/ 1 /* x\n   y */)\n'],
  ['\ufeffsystem S{\r\nsigned\r\n}', '\ufeffsystem S {\r\n  signed\r\n}\r\n'],
  ['eval  1\reval  2\neval  3\r\n', 'eval 1\reval 2\neval 3\r\n'],
  [' \n', ''],
])('%j', (text, formatted) => {
  expect(format(text)).toBe(formatted);
  expect(format(formatted)).toBe(formatted);
});

test('a file with a syntax error is left alone', () => {
  expect(format('const  a = (1')).toBeUndefined();
});

test('the examples are formatted', () => {
  const folder = path.join(import.meta.dirname, '../../examples');
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.rns'));
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    const text = readFileSync(path.join(folder, name), 'utf8');
    expect(format(text), name).toBe(text);
  }
});
