import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { Model } from '../../server/src/model/model';
import { Random } from '../../server/src/simulation/random';
import { format } from '../../server/src/syntax/format';
import { ROOT } from '../support/cli';
import { designsOf, expectAgreement, simulateSource } from '../support/simulate';

const FOLDER = path.join(ROOT, 'examples');
const example = (name: string) => readFileSync(path.join(FOLDER, name), 'utf8');

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith('.rns')))('%s', (name) => {
  const text = example(name);

  test('is clean, formatted, introduced and tested', () => {
    const { diagnostics, designs } = analyze(text);
    expect(diagnostics).toEqual([]);
    expect(format(text)).toBe(text);
    expect(text).toMatch(/^\/\/ /);
    expect(designs.filter(({ tests }) => tests.length === 0)).toEqual([]);
  });

  // The built-in simulator is slow to load, but only it gets through many vectors of a circuit this large.
  const simulator = name === 'montgomery.rns' ? 'builtin' : undefined;
  test('passes simulation', () => expectAgreement(text, { simulator }), 600_000);
});

test('the image filter’s Verilog equals plain convolution on a 128x128 picture', async () => {
  const SIDE = 128;
  const KERNEL = [
    [-2, -1, 0],
    [-1, 1, 1],
    [0, 1, 2],
  ];
  const random = new Random(5);
  const shade = (row: number, column: number) => (Math.hypot(row - 60, column - 70) < 40 ? 235 : (row + column) >> 1);
  const picture = Array.from({ length: SIDE * SIDE }, (_, i) => shade(i >> 7, i % SIDE) + random.below(21));
  const convolved = picture.map((_, i) => {
    const terms = KERNEL.flatMap((line, r) =>
      line.map((weight, c) => weight * (picture[i - (2 - r) * SIDE - (2 - c)] ?? 0)),
    );
    return Math.min(
      255,
      Math.max(
        0,
        terms.reduce((a, b) => a + b),
      ),
    );
  });
  expect(new Set(convolved).size).toBeGreaterThan(200);

  // As the rows of a test, these values take the place of the model's.
  const span = { start: 0, end: 0 };
  const samples = picture.map((pixel, i) => ({ span, inputs: [BigInt(pixel)], expected: [BigInt(convolved[i])] }));
  const tests = [{ name: 'picture', span, samples }];
  const [verdict] = await simulateSource(example('image_filter.rns'), { simulator: 'builtin', tests });
  expect(verdict).toMatchObject({ failures: [], compared: SIDE * SIDE });
});

test('the Montgomery example gives a * b / R modulo N, below 2N', () => {
  const [design] = designsOf(example('montgomery.rns'));
  const N = 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n;
  const R = design.system.moduli.slice(0, 9).reduce((a, b) => a * b);
  const random = new Random(1);
  for (let round = 0; round < 50; round++) {
    const [a, b] = design.inputs.map(({ interval }) => random.within(interval));
    const word = new Model(design).step([a, b]).outputs[0] as bigint[];
    const { channels, range } = design.system.base;
    const y = channels.reduce((total, { basis }, i) => total + basis * word[i], 0n) % range;
    expect([(y * R - a * b) % N, y < 2n * N]).toEqual([0n, true]);
  }
});
