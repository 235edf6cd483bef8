import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { METHODS } from '../../server/src/methods/catalog';
import { namedValues, traceOf, valueOf } from './expressions';
import { big, methodsFor, systemOf } from './support';

const WIDE = '32765, 32767, 32768, 32769, 32771';
const CORE_CONSTANTS = { N: '17', vᵢ: '16,8,5,9', 'C(Bᵢ)': '83408,100824,84811,124173' };
const tuple = (moduli, value) => `S(${moduli.split(',').map((p) => BigInt(value) % BigInt(p))})`;

/** Moduli, whether they are signed, residues, and the value. */
const CONVERSIONS = [
  ['3, 5, 7', false, '1, 2, 3', 52n],
  ['3, 5, 7', true, '1, 3, 4', -17n],
  ['7, 8, 9', false, '3, 2, 1', 10n],
  ['7, 8, 9', false, '4, 4, 3', 228n],
  ['3, 5, 7, 11', false, '1, 2, 3, 4', 367n],
  ['5, 7, 11, 13', false, '2, 1, 3, 8', 2192n],
  ['17, 19, 23, 32', true, '16, 18, 22, 15', 118863n],
  ['17, 19, 23, 32', true, '0, 0, 0, 16', -118864n],
  ['17, 19, 23, 31', true, '8, 9, 11, 15', 115149n],
  ['17, 19, 23, 31', true, '9, 10, 12, 16', -115149n],
  ['2, 3, 5, 7', false, '1, 0, 1, 6', 111n],
  [WIDE, false, '36, 4, 0, 4, 36', 2n ** 32n],
];

describe.each(CONVERSIONS)('{%s}, signed %s: (%s) is %d', (moduli, signed, residues, value) => {
  const declaration = `moduli ${moduli}${signed ? '; signed' : ''}`;
  const system = systemOf(big(moduli.split(',')), signed);

  test('by every reverse method', () => {
    expect(valueOf(declaration, `S(${residues})`)).toBe(value);
    for (const { name } of methodsFor('reverse', system)) {
      const trace = traceOf(declaration, `S(${residues})`, { reverse: name });
      expect(trace.at(-1).method).toBe(name);
      expect(namedValues(trace, 'reverse').X, name).toBe(String(value));
    }
  });

  if (!signed) return;
  test('and every sign method agrees', () => {
    for (const { name } of methodsFor('sign', system)) {
      const trace = traceOf(declaration, `S(${residues}) < 0`, { sign: name });
      expect(namedValues(trace, 'sign').negative, name).toBe(value < 0n ? '1' : '0');
    }
  });
});

/** Moduli, the expression, its methods, its value, the block to look at, and constants and steps in that block. */
const WORKED = [
  ['3, 5, 7', 'S(1, 2, 3)', { reverse: 'crt' }, 52, 'reverse', { wᵢ: '2,1,1', Bᵢ: '70,21,15' }],
  ['3, 5, 7', 'diagonal(S(1, 2, 3))', {}, 34, 'diagonal', { D: '34' }],
  ['3, 5, 7', 'diagonal(S(2, 2, 3))', {}, 10, 'diagonal', { D: '10' }],
  ['3, 5, 7', 'diagonal(S(1, 3, 4))', {}, 58, 'diagonal', { D: '58' }],
  ['3, 5, 7', 'pirlo(S(2, 2, 3))', {}, 2, 'pirlo', { Pi: '2' }],
  ['3, 5, 7', 'pirlo(S(1, 3, 4))', {}, 12, 'pirlo', { Pi: '12' }],
  ['7, 8, 9', 'S(3, 2, 1)', { reverse: 'new_crt' }, 10, 'reverse', { kᵢ: '31,5' }],
  ['7, 8, 9', 'S(3, 2, 1)', { reverse: 'new_crt1' }, 10, 'reverse', { Ax0: '3', Ax1: '17', Ax2: '34' }],
  ['7, 8, 9', 'S(4, 4, 3)', { reverse: 'reference_points' }, 228, 'reverse', { point: '225' }],
  ['3, 5, 7, 11', 'digits(S(1, 2, 3, 4))', {}, [1, 2, 3, 3], 'digits', { d0: '1', d1: '2', d2: '3', d3: '3' }],
  [
    '3, 5, 7, 11',
    'S(1, 2, 3, 4)',
    { reverse: 'mrc_parallel' },
    367,
    'reverse',
    {
      'B0 in mixed radix': '1,3,4,3',
      'B1 in mixed radix': '0,2,1,2',
      'B2 in mixed radix': '0,0,1,3',
      'B3 in mixed radix': '0,0,0,2',
    },
  ],
  ...METHODS.remainder.map(({ name }) => [
    '3, 5, 7, 11',
    'S(1, 2, 3, 4) % 13',
    { remainder: name },
    3,
    'remainder',
    { mod_13: '3' },
  ]),
  ...[
    [140, 375],
    [150, 399],
    [23094, 65517],
  ].map(([x, core]) => [
    '11, 13, 17, 19',
    `core(${tuple('11, 13, 17, 19', x)})`,
    {},
    core,
    'core',
    { ...CORE_CONSTANTS, C: String(core) },
  ]),
  ['11, 13, 17, 19', `rank(${tuple('11, 13, 17, 19', 140)})`, {}, 22, 'rank', { rank: '22' }],
  ['11, 13, 17, 19', `rank(${tuple('11, 13, 17, 19', 150)})`, {}, 35, 'rank', { rank: '35' }],
  ['2, 3, 5, 7', 'normalized_rank(S(1, 0, 1, 6))', {}, 1, 'normalized_rank', { rank: '1' }],
  [
    '2, 3, 5, 7',
    'interval_index(S(1, 0, 1, 6))',
    {},
    3,
    'interval_index',
    { I: '3', d0: '1', d1: '1', d2: '3', d3: '3' },
  ],
  ['2, 3, 5, 7', 'digits(S(1, 0, 1, 6))', {}, [1, 1, 3, 3], 'digits', { d0: '1', d1: '1', d2: '3', d3: '3' }],
  ['2, 3, 5, 7', 'S(0, 1, 4, 4) * S(0, 0, 1, 6) % 13', {}, 11, 'remainder', { mod_13: '11' }],
  [
    WIDE,
    'S(36, 4, 0, 4, 36)',
    { reverse: 'crt' },
    2 ** 32,
    'reverse',
    { P: '37778931511113441116160', wᵢ: '9784,30719,3641,2048,19344' },
  ],
  [WIDE, 'rank(S(36, 4, 0, 4, 36))', {}, 36, 'rank', { rank: '36' }],
  [
    WIDE,
    'digits(S(36, 4, 0, 4, 36))',
    {},
    [36, 16, 4, 0, 0],
    'digits',
    { d0: '36', d1: '16', d2: '4', d3: '0', d4: '0' },
  ],
  [WIDE, 'pirlo(S(36, 4, 0, 4, 36))', {}, 131060, 'pirlo', { Pi: '131060' }],
  [WIDE, `pirlo(${tuple(WIDE, 2 ** 30)})`, {}, 32765, 'pirlo', { Pi: '32765' }],
  ...METHODS.inverse.map(({ name }) => [
    '2, 3, 5',
    'inverse(S(1, 1, 2))',
    { inverse: name },
    13,
    'inverse',
    { inverse: '1,1,3' },
  ]),
  ['2, 3, 5', 'wrap(S(1, 0, 1) * inverse(S(1, 1, 2)))', {}, 3, 'reverse', { X: '3' }],
];

test.each(WORKED)('{%s}: %s with %o', (moduli, expression, methods, value, role, expected) => {
  expect(String(valueOf(`moduli ${moduli}`, expression))).toBe(String(value));
  expect(namedValues(traceOf(`moduli ${moduli}`, expression, methods), role)).toMatchObject(expected);
});

test('crt takes moduli with a common factor', () => {
  expect(valueOf('moduli 2, 3', 'crt([11, 41], [30, 85])')).toBe(41n);
});

test('a misprint of 512 as 51 is caught, with the common factor', () => {
  const messages = analyze('system S { moduli 31, 63, 65, 127, 51 }').diagnostics.map(({ message }) => message);
  expect(messages.filter((message) => /\b63\b.*\b51\b.*\b3\b|\b51\b.*\b63\b.*\b3\b/.test(message))).toHaveLength(1);
});
