import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluateNetlist } from './evaluate';
import { lower } from '../../server/src/circuit/lower';
import { WordGraph } from '../../server/src/graph/graph';

const RUNS = Number(process.env.RNS_FUZZ_RUNS ?? 250);
const SEED = Number(process.env.RNS_FUZZ_SEED ?? 1);
const OPTIONS = [
  { goal: 'speed', target: 'asic' },
  { goal: 'area', target: 'asic' },
  { goal: 'speed', target: 'fpga' },
];
const remainder = (a, m) => ((a % m) + m) % m;

/** Every combination where there are few; otherwise the ends of each interval and seeded values between them. */
function samplesOf(ranges, count) {
  if (ranges.reduce((total, [low, high]) => total * (high - low + 1n), 1n) <= BigInt(count)) {
    const valuesOf = ([low, high]) => Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
    return ranges.reduce((rows, range) => rows.flatMap((row) => valuesOf(range).map((v) => [...row, v])), [[]]);
  }
  const pick = ([min, max]) => fc.oneof(fc.constantFrom(min, max, max > min ? max - 1n : min), fc.bigInt({ min, max }));
  const ends = [0, 1].map((end) => ranges.map((range) => range[end]));
  return [...ends, ...fc.sample(fc.tuple(...ranges.map(pick)), { seed: SEED, numRuns: count })];
}

/** A term is a coefficient and the indices of its factors. `window` is [low, size]. */
function check({ ranges, terms, modulus, window = [0n, modulus], options = OPTIONS[0], samples = 60 }) {
  const graph = new WordGraph();
  const inputs = ranges.map(([low, high], i) => graph.input(`x${i}`, { low, high }));
  const graphTerms = terms.map(([coefficient, ...factors]) => ({
    coefficient,
    factors: factors.map((i) => inputs[i]),
  }));
  const [low, size] = window;
  graph.output(
    'y',
    modulus ? graph.sumMod('y', graphTerms, modulus, { low, high: low + size - 1n }) : graph.sum('y', graphTerms),
  );
  const netlist = lower(graph, options);
  for (const values of samplesOf(ranges, samples)) {
    const total = terms.reduce((sum, [c, ...factors]) => sum + factors.reduce((p, i) => p * values[i], c), 0n);
    const expected = modulus ? low + remainder(total - low, modulus) : total;
    if (modulus && expected >= low + size) continue;
    const [actual] = evaluateNetlist(netlist, values);
    if (actual !== expected) expect(actual, `inputs ${values}`).toBe(expected);
  }
}

describe.each(OPTIONS)('for $goal on an $target', (options) => {
  test('multiply-accumulate is right on every input of every modulus to 17', () => {
    for (let modulus = 2n; modulus <= 17n; modulus++) {
      const residue = [0n, modulus - 1n];
      check({
        ranges: [residue, residue, [0n, 1n]],
        terms: [
          [1n, 0, 1],
          [1n, 2],
        ],
        modulus,
        options,
        samples: 600,
      });
      check({
        ranges: [residue, residue],
        terms: [
          [1n, 0],
          [-1n, 1],
        ],
        modulus,
        options,
        samples: 600,
      });
    }
  });

  test('all ones in both rows is zero modulo 2^n - 1', () => {
    for (const bits of [6n, 9n, 12n])
      check({ ranges: [[0n, 2n ** bits - 1n]], terms: [[1n, 0]], modulus: 7n, options, samples: 512 });
    check({ ranges: [[0n, 2n ** 16n - 1n]], terms: [[1n, 0]], modulus: 255n, options });
    check({
      ranges: [
        [0n, 15n],
        [0n, 15n],
      ],
      terms: [[1n, 0, 1]],
      modulus: 15n,
      options,
      samples: 256,
    });
  });

  test('a long dot product over a small modulus', () => {
    const ranges = Array.from({ length: 24 }, () => [0n, 22n]);
    check({ ranges, terms: ranges.map((_, i) => [BigInt(i * i * 37 - 900), i]), modulus: 23n, options });
  });
});

const powerOfTwo = (most) => fc.integer({ min: 1, max: most }).map((n) => 2n ** BigInt(n));
const nearPower = (most) =>
  fc.tuple(powerOfTwo(most), fc.constantFrom(-3n, -1n, -1n, 0n, 1n, 1n, 5n)).map(([p, d]) => p + d);
const magnitude = (most) =>
  fc.oneof(
    nearPower(most),
    powerOfTwo(most).chain((max) => fc.bigInt({ min: 0n, max })),
  );
const moduli = fc.oneof(magnitude(6), magnitude(14), magnitude(60)).filter((m) => m >= 2n);
const signed = (values) => fc.tuple(values, fc.boolean()).map(([value, negative]) => (negative ? -value : value));

const sums = moduli.chain((modulus) => {
  const anyRange = fc.tuple(
    fc.oneof(fc.constant(0n), signed(magnitude(12))),
    magnitude(14).filter((size) => size >= 0n),
  );
  const range = fc.oneof(
    fc.constant([0n, modulus > 5000n ? 4096n : modulus - 1n]),
    anyRange.map(([low, size]) => [low, low + size]),
  );
  const coefficient = signed(fc.oneof(fc.constant(1n), magnitude(8), fc.bigInt({ min: 0n, max: modulus })));
  const term = fc.tuple(coefficient, fc.array(fc.nat(2), { maxLength: 2 })).map(([c, factors]) => [c, ...factors]);
  const low = fc.oneof(fc.constantFrom(0n, 0n, -(modulus / 2n)), signed(magnitude(10)));
  return fc.record({
    ranges: fc.tuple(range, range, range),
    terms: fc.array(term, { minLength: 1, maxLength: 5 }),
    modulus: fc.option(fc.constant(modulus), { nil: undefined, freq: 8 }),
    window: fc.tuple(low, fc.constantFrom(modulus, modulus, modulus - modulus / 4n)),
    options: fc.constantFrom(OPTIONS[0], ...OPTIONS),
  });
});

test('random sums equal plain integers', () => {
  fc.assert(
    fc.property(sums, (sum) => check({ ...sum, samples: 25 })),
    { seed: SEED, numRuns: RUNS },
  );
});
