import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { verify } from '../../server/src/verify/verify';
import { ROOT } from '../support/cli';
import { compileAll, ONLY_REASONING, unproved } from './support';

const EXAMPLES = path.join(ROOT, 'examples');

describe('every block of an example is proved', () => {
  // These two take longer than all the others together. The benchmark proves them.
  const slow = ['montgomery.rns', 'storage_codec.rns'];
  const files = readdirSync(EXAMPLES).filter((file) => file.endsWith('.rns') && !slow.includes(file));
  test.each(files)('%s', (file) => {
    expect(compileAll(readFileSync(path.join(EXAMPLES, file), 'utf8')).flatMap((subject) => unproved(subject))).toEqual(
      [],
    );
  });
});

describe('wide blocks are proved by decomposition', () => {
  const converters = (type: string) => `
    design forward over S { in x: ${type}; out y: rns = x }
    design reverse over S { in x: rns; out y = x }`;
  const GENERAL = 'system S { moduli 32765, 32767, 32768, 32769, 32771 }';
  const withEach = (kind: string, methods: string, body: string) =>
    methods
      .split(' ')
      .map((method) => `design by_${method} over S { use ${kind} = ${method}; ${body} }`)
      .join('\n');

  test.each([
    ['64-bit converters of a special set', `system S { moduli 2^22 - 1, 2^22, 2^22 + 1 }\n${converters('u64')}`],
    ['signed ones', `system S { moduli 2^22 - 1, 2^22, 2^22 + 1; signed }\n${converters('s64')}`],
    ['64-bit converters of general moduli', GENERAL + '\n' + converters('u64')],
    ['converters for area', GENERAL + '\n' + converters('u64').replaceAll('{ in', '{ optimize area; in')],
    ['converters for an FPGA', GENERAL + '\n' + converters('u64').replaceAll('{ in', '{ target fpga; in')],
    [
      'reverse methods',
      `system S { moduli 1021, 1024, 1019, 511; signed }\n${withEach('reverse', 'crt rank fractional mrc mrc_parallel garner core diagonal new_crt2 pow2', 'in x: rns; out y = x')}`,
    ],
    [
      'multipliers',
      `system S { moduli 1021, 1023, 1025 }\n${withEach('multiply', 'fold booth karatsuba barrett montgomery', 'in a, b, c: rns; out y: rns = wrap(a * b + 5 * c)')}`,
    ],
    [
      'comparisons',
      `${GENERAL}\ndesign d over S { in a, b: rns; out l = a < b; out g = a > b; out e = a == b; out k = a < 10^20 }`,
    ],
    [
      'scaling',
      'system S { moduli 1021, 1024, 1019, 511; signed }\ndesign d over S { in a: rns; out y: rns = a / 1000; out r = a % 77 }',
    ],
    [
      'base extension',
      'system S { moduli 4093, 4091, 4096, 4079, 4073 }\ndesign d over S { in a: rns; out y: rns = a % (4093 * 4091 * 4096) }',
    ],
  ])('%s', (_, text) => {
    expect(compileAll(text).flatMap((subject) => unproved(subject, ONLY_REASONING))).toEqual([]);
  });
});

describe('what is reported', () => {
  const blocksOf = (text: string, options = {}) => verify(compileAll(text)[0], options).blocks;

  test('an exhaustive proof counts the legal inputs, and no others', () => {
    const [reverse] = blocksOf('system S { moduli 5, 7, 9 }\ndesign d over S { in x: rns 0..99; out y = x }');
    expect(reverse).toMatchObject({ name: 'y', outcome: 'exhaustive', inputs: 100 });
  });

  test('a block that reasoning cannot prove is run on all inputs, or past the limit only tested', () => {
    const text = 'system S { moduli 61, 63, 64 }\ndesign d over S { in x: rns; out y = diagonal(x) }';
    expect(blocksOf(text)[0]).toMatchObject({ outcome: 'exhaustive', inputs: 61 * 63 * 64 });
    const [tested] = blocksOf(text, { exhaustiveBits: 17, vectors: 1000 });
    expect(tested).toMatchObject({ outcome: 'tested', inputs: 1000, reason: expect.stringContaining('no form') });
  });

  test('a decoder that takes several clocks is run on every word', () => {
    const text = `system S { moduli 3, 5, 7; redundant 11, 13 }
      design d over S { interface stream; use correct = serial; in x: rns; out y = correct(x) }`;
    expect(blocksOf(text)).toMatchObject([{ outcome: 'exhaustive', inputs: 2 ** 16 }, { outcome: 'decomposed' }]);
  });
});
