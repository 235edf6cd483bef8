import { expect, test } from 'vitest';
import { compileDesign } from '../../server/src/compiler/compile';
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
])('%s is refused with its size', (_, moduli, body, message) => {
  const source = `system S { moduli ${moduli} }\ndesign d over S { ${body} }`;
  expect(() => compileDesign(designsOf(source)[0], source)).toThrow(message);
});
