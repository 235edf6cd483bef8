import { expect, test } from 'vitest';
import { findMethod } from '../../server/src/methods/catalog';
import { big, methodsFor, picker, systemOf } from './support';

test.each([
  ['reverse', 'special', [7, 8, 9, 5], '{7, 8, 9, 5} is not of the form {2^n - 1, 2^k, 2^n + 1}'],
  ['reverse', 'special', [7, 8, 17], '{7, 8, 17} is not of the form {2^n - 1, 2^k, 2^n + 1}'],
  ['reverse', 'pow2', [3, 5, 14], 'none of 3, 5, 14 is a power of two'],
  ['reverse', 'pow2', [2, 3, 5, 7], 'the modulus 2 is less than 3, the number of odd moduli'],
  ['reverse', 'mrc_table', [3, 4097], 'the table for the modulus 4097 would have 2^13 rows, and the limit is 2^12'],
  ['reverse', 'reference_points', [4097, 3], 'the table for the modulus 4097 would have 2^13 rows'],
  ['reverse', 'interval_index', [3, 5, 7, 2], 'the modulus of channel 3 must be at least 3, and is 2'],
  ['reverse', 'addition', [4097, 4099], 'would try 4097 candidates'],
  ['multiply', 'index', [7, 9], 'the modulus 9 is not prime'],
  ['multiply', 'montgomery', [7, 8], 'the modulus 8 is even'],
  ['multiply', 'quarter_square', [2049], 'would have 2^13 rows'],
  ['compare', 'fractional_even', [3, 5], 'none of 3, 5 is a power of two'],
  ['compare', 'fractional_table', [4097], 'would have 2^13 rows'],
  ['inverse', 'fermat', [7, 15], 'the modulus 15 is not prime'],
  ['inverse', 'wilson', [263], 'the limit is 257'],
  ['inverse', 'euler', [(2n ** 61n - 1n) * (2n ** 89n - 1n)], 'is too hard to factor'],
])('%s %s says why it does not apply to %s', (kind, name, moduli, reason) => {
  const system = systemOf(big(moduli));
  expect(findMethod(kind, name).whyNot({ system })).toContain(reason);
  expect(methodsFor(kind, system).map((method) => method.name)).not.toContain(name);
  expect(() => picker(system, { [kind]: name }).pick(kind)).toThrow(reason);
});

test('the channels of a redundant system share no forward logic', () => {
  const system = { ...systemOf(big([3, 5, 7]), false, [17n]), redundancy: { moduli: [17n] } };
  expect(findMethod('forward', 'shared').whyNot({ system })).toContain('one fault');
});

test('shared groups the channels whose periods have a short lcm', () => {
  const { groups } = findMethod('forward', 'shared');
  expect(groups(big([15, 16, 17, 251]), 32)).toEqual([[0, 2], [1], [3]]);
  expect(groups(big([15, 16, 17]), 8)).toEqual([[0], [1], [2]]);
});

test('the picker takes the first method that applies, and records only what it was asked for', () => {
  const methods = picker(systemOf(big([9, 7, 8])), { compare: 'core', forward: 'auto' });
  expect(['reverse', 'forward'].map((kind) => methods.pick(kind).name)).toEqual(['special', 'periodic']);
  expect(methods.requested('compare').name).toBe('core');
  expect([...methods.used.keys()]).toEqual(['reverse', 'forward']);
  expect(picker(systemOf(big([3, 5, 7]))).pick('reverse').name).toBe('crt');
});
