import { expect, test } from 'vitest';
import { compileDesign } from '../../server/src/compiler/compile';
import { designsOf, expectAgreement } from '../support/simulate';

function methodsOf(moduli, body) {
  const source = `system S { moduli ${moduli} }\ndesign d over S { ${body} }`;
  return compileDesign(designsOf(source)[0], source).report.methods;
}

test.each([
  ['63, 64, 65', 'in x: rns; out y = x', { reverse: 'special' }],
  ['8191', 'in a, b: rns; out y: rns = wrap(a * b)', { multiply: 'booth' }],
  ['257', 'in a, b: rns; out y: rns = wrap(a * b)', { multiply: 'fold' }],
])('over %s, `%s` gets %j', (moduli, body, methods) => {
  expect(methodsOf(moduli, body)).toEqual(methods);
});

test('the goal changes the choice', () => {
  const [speed, area] = ['speed', 'area'].map((goal) =>
    methodsOf('239, 241, 251, 256', `optimize ${goal}; in x: rns; out y = x`),
  );
  expect(speed.reverse).not.toBe(area.reverse);
});

test('a narrow addend goes into its sum unconverted, unless a converter is asked for', async () => {
  const body = 'in a: s8; in b: u8; out y: rns = wrap(5 * a - b); out z: rns = wrap(b + 0 * a)';
  expect(methodsOf('63, 64, 65', 'in a: s8; in b: u8; out y: rns = wrap(5 * a - b)').forward).toBeUndefined();
  expect(methodsOf('63, 64, 65', `use forward = table; ${body}`).forward).toBe('table');
  await expectAgreement(`system S { moduli 63, 64, 65 }
    design shared over S { ${body} }
    design lone over S { in a: s8; in b, c: u8; out y: rns = wrap(5 * a - b); out z: rns = wrap(c + 0); }`);
});
