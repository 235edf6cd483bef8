import { expect, test } from 'vitest';
import { compileDesign } from '../../server/src/compiler/compile';
import { rns, scratch } from '../support/cli';
import { designsOf } from '../support/simulate';

test.each([
  [
    'a wide product',
    '7',
    'in a, b: u8000; out y = binary(a * b)',
    /about 250,000,000 gates, and the limit is 2,000,000/,
  ],
  [
    'a long dot product',
    '251, 253, 255, 256, 257',
    'in a, b: u8[4000]; out y = sum(a[i] * b[i] for i in 0..3999)',
    /gates, and the limit is/,
  ],
  ['a wide division', '7', 'in a, b: u4000; out y = binary(a / (b + 1))', /gates, and the limit is 2,000,000/],
  [
    'a deep, wide pipeline',
    '251, 256',
    'pipeline 1000; in a: u15[3000]; out y = a',
    /45,000,000 flip-flops, and the limit is 1,000,000/,
  ],
  ['a long, wide delay', '2^64', 'in a: u64; out y = delay(a, 16000)', /1,024,000 flip-flops/],
  ['a delay and a pipeline', '2^64', 'pipeline 1000; in a: u64; out y = delay(a, 15000)', /1,024,000 flip-flops/],
])('%s is refused with its size', (_, moduli, body, message) => {
  const source = `system S { moduli ${moduli} }\ndesign d over S { ${body} }`;
  expect(() => compileDesign(designsOf(source)[0], source)).toThrow(message);
});

test('a circuit that would fill the heap is refused, with the way to a larger one', async () => {
  const cwd = scratch({
    'd.rns': 'system S { moduli 7 }\ndesign d over S { in a, b: u500; out y = binary(a * b) }',
  });
  const { code, stderr } = await rns(['build', 'd.rns'], { cwd, env: { NODE_OPTIONS: '--max-old-space-size=512' } });
  expect(stderr).toMatch(/^error: .* gates, and the limit is 5\d0,000; .*--max-old-space-size/);
  expect(code).toBe(1);
});
