import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { isClocked } from '../../server/src/design/design';
import { Model } from '../../server/src/model/model';
import { designOf, floorDiv, mod, source, valuesIn } from './support';

const least = (a, b) => (a < b ? a : b);
const greatest = (a, b) => (a > b ? a : b);

/** Each operator as text, and in plain integers. */
const OPERATORS = {
  'A + B': (a, b) => a + b,
  'A - B': (a, b) => a - b,
  'A * B': (a, b) => a * b,
  '-A': (a) => -a,
  'A ** 0': () => 1n,
  'A ** 2': (a) => a * a,
  'A ** 3': (a) => a * a * a,
  'A << 2': (a) => a * 4n,
  'A >> 1': (a) => floorDiv(a, 2n),
  'A / 3': (a) => floorDiv(a, 3n),
  'A / max(B, 1)': (a, b) => floorDiv(a, greatest(b, 1n)),
  'A < B': (a, b) => BigInt(a < b),
  'A <= B': (a, b) => BigInt(a <= b),
  'A > B': (a, b) => BigInt(a > b),
  'A >= B': (a, b) => BigInt(a >= b),
  'A == B': (a, b) => BigInt(a === b),
  'A != B': (a, b) => BigInt(a !== b),
  'A && B': (a, b) => BigInt(a !== 0n && b !== 0n),
  'A || B': (a, b) => BigInt(a !== 0n || b !== 0n),
  '!A': (a) => BigInt(a === 0n),
  'abs(A)': (a) => greatest(a, -a),
  'sign(A)': (a) => BigInt(a > 0n) - BigInt(a < 0n),
  'min(A, B)': least,
  'max(A, B, -1)': (a, b) => greatest(greatest(a, b), -1n),
  'clamp(A, -2, 3)': (a) => least(greatest(a, -2n), 3n),
  'clamp(A, min(B, 2), 2)': (a, b) => least(greatest(a, least(b, 2n)), 2n),
  'sum([A, B, 1])': (a, b) => a + b + 1n,
  'binary(A * B)': (a, b) => a * b,
  '[5, -3, 9, 0][clamp(A, 1, 3)]': (a) => [5n, -3n, 9n, 0n][Number(least(greatest(a, 1n), 3n))],
};

/** These have a looser interval than their values need. */
const LOOSE_OPERATORS = {
  'A % 5': (a) => mod(a, 5n),
  'A % 31': (a) => mod(a, 31n),
  'A % 20000': (a) => mod(a, 20000n),
  'A % max(B, 1)': (a, b) => mod(a, greatest(b, 1n)),
  'A > 0 ? B : A': (a, b) => (a > 0n ? b : a),
  'true ? A : B': (a) => a,
  'wrap(A * 9000)': (a) => mod(a * 9000n + 16368n, 32736n) - 16368n,
  'binary(wrap(A * 9000))': (a) => mod(a * 9000n + 16368n, 32736n) - 16368n,
  'S(residues(A))': (a) => mod(a + 16368n, 32736n) - 16368n,
};

const SYSTEM = 'moduli 31, 32, 33; signed';
const INTERVALS = [
  [-4, 5],
  [0, 3],
  [-5, -2],
  [2, 6],
  [-1, 0],
  [3, 3],
];
const spell = (template, a, b) => template.replace(/\b[AB]\b/g, (letter) => (letter === 'A' ? a : b));

describe('each operator has the tightest interval, in residues and in binary', () => {
  test.each(Object.entries(OPERATORS))('%s', (template, compute) => {
    for (const [aLow, aHigh] of INTERVALS) {
      for (const [bLow, bHigh] of INTERVALS) {
        const results = valuesIn(aLow, aHigh).flatMap((a) => valuesIn(bLow, bHigh).map((b) => compute(a, b)));
        const tightest = { low: results.reduce(least), high: results.reduce(greatest) };
        const inputs = `in a: ${aLow}..${aHigh}; in b: ${bLow}..${bHigh}; in c: rns ${aLow}..${aHigh}; in e: rns ${bLow}..${bHigh}`;
        const outputs = [
          ['a', 'b'],
          ['c', 'e'],
          ['a', 'e'],
        ].map(([a, b], i) => `out y${i} = +(${spell(template, a, b)})`);
        for (const port of designOf(SYSTEM, [inputs, ...outputs].join('\n')).outputs)
          expect(port.interval, inputs).toEqual(tightest);
      }
    }
  });
});

describe('intervals that have a rule of their own', () => {
  test.each([
    ['x * x', -12n, 16n],
    ['x - x', -7n, 7n],
    ['p % 100', 0n, 99n],
    ['p % 20000', 0n, 19999n],
    ['(p + 1) % 31', 0n, 30n],
    ['x % p', 0n, 19n],
    ['delay(p, 2)', 0n, 20n],
    ['delay(p, 0)', 0n, 20n],
    ['p > 0 ? p : x', -3n, 20n],
    ['1 > 0 ? p : x', -3n, 20n],
    ['false ? x : 9', -3n, 9n],
    ['true ? 3 : 200', 3n, 3n],
    ['assume(x * x, u8)', 0n, 16n],
    ['wrap(p + 32736)', 10n, 20n],
    ['wrap(p * 2000)', -12736n, 7264n],
    ['wrap(p * 1000)', -16368n, 16367n],
    ['residues(p)[1]', 0n, 31n],
  ])('%s', (expression, low, high) => {
    const [port] = designOf(SYSTEM, `in x: -3..4; in p: 10..20; out y = ${expression}`).outputs;
    expect(port.interval).toEqual({ low, high });
  });

  test.each(['rank', 'normalized_rank', 'core', 'diagonal', 'pirlo', 'interval_index'])(
    '%s spans its values',
    (name) => {
      for (const moduli of ['3, 5, 7', '9, 2, 5, 7', '11']) {
        const design = designOf(`moduli ${moduli}`, `in x: rns; out y = ${name}(x)`);
        const model = new Model(design);
        const values = valuesIn(0, design.system.legal.high).map((x) => model.step([x]).outputs[0]);
        expect(design.outputs[0].interval).toEqual({ low: values.reduce(least), high: values.reduce(greatest) });
      }
    },
  );
});

test('random expressions mean what plain integers do, and every signal keeps to its interval and domain', () => {
  const leaves = [
    { text: 'a', compute: ({ a }) => a },
    { text: 'b', compute: ({ b }) => b },
    { text: 'wide', compute: ({ wide }) => wide },
    ...[0n, 2n, -3n, 40000n].map((value) => ({ text: `(${value})`, compute: () => value })),
  ];
  const combine = ([[template, compute], left, right]) => ({
    text: `(${spell(template, left.text, right.text)})`,
    compute: (inputs) => compute(left.compute(inputs), right.compute(inputs)),
  });
  const operator = fc.constantFrom(...Object.entries({ ...OPERATORS, ...LOOSE_OPERATORS }));
  const expression = (depth) =>
    depth === 0
      ? fc.constantFrom(...leaves)
      : fc.oneof(
          expression(0),
          ...Array(3).fill(fc.tuple(operator, expression(depth - 1), expression(depth - 1)).map(combine)),
        );
  let built = 0;
  for (const { text, compute } of fc.sample(expression(3), { seed: 1, numRuns: 900 })) {
    const { designs, diagnostics } = analyze(
      source(SYSTEM, `in a: -4..5; in b: rns -2..3; in wide: s18; out y = ${text}`),
    );
    const refusals = diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'range-overflow');
    expect(refusals, text).toEqual([]);
    if (designs.length === 0) continue;
    built++;
    checkAgainstIntegers(designs[0], compute, text);
  }
  expect(built).toBeGreaterThan(600);
});

function checkAgainstIntegers(design, compute, text) {
  const READERS = ['reverse', 'less', 'equal', 'quotient', 'remainder'];
  const read = design.signals
    .filter(({ operation }) => READERS.includes(operation.kind))
    .flatMap(({ operands }) => operands);
  const unfit = read.filter(
    ({ domain, interval }) => domain === 'residue' && (interval.low < -16368n || interval.high > 16367n),
  );
  expect(unfit, text).toEqual([]);
  const probes = design.signals.map((signal) => ({
    ...design.outputs[0],
    domain: 'binary',
    signal,
    interval: signal.interval,
  }));
  const ports = [...design.outputs, ...probes];
  const [model, plain] = [new Model({ ...design, outputs: ports }), new Model(design)];
  for (const a of [-4n, -1n, 0n, 5n]) {
    for (const [b, wide] of [
      [-2n, 131071n],
      [0n, -131072n],
      [3n, 2n],
      [1n, 0n],
    ]) {
      const { outputs } = model.step([a, b, wide]);
      const strays = ports.filter(({ interval }, i) => !(interval.low <= outputs[i] && outputs[i] <= interval.high));
      const results = [outputs[0], plain.step([a, b, wide]).outputs[0]];
      if (results.some((result) => result !== compute({ a, b, wide })) || strays.length > 0)
        expect.fail(`${text} at ${[a, b, wide]} gave ${outputs[0]}`);
    }
  }
}

describe('the signals of a design', () => {
  const kinds = (body) =>
    designOf(SYSTEM, body)
      .signals.map(({ operation }) => operation.kind)
      .join(' ');

  test.each([
    ['in a, b: u4; out y = a < b ? a : b', 'input input less select'],
    ['in a, b: u4; out y = a * b + b * a', 'input input forward forward multiply add reverse'],
    [
      'in a: rns[3]; out y: rns = sum(v % 31 for v in a)',
      'input input input channel_remainder channel_remainder channel_remainder add',
    ],
    ['in a: u4; out y = binary(delay(a, 1) * a)', 'input state multiply'],
    ['in a: rns; let _dead = a * a; out y = a < 20000', 'input constant'],
    ['in a: rns; in b: u20; out y = a < b', 'input input reverse less'],
  ])('%s', (body, expected) => expect(kinds(body)).toBe(expected));

  test('delays of one value share a chain', () => {
    const design = designOf(SYSTEM, 'in x: u4; out y = delay(x, 3) + delay(x, 2) + delay(delay(x, 1), 3)');
    expect(design.registers).toHaveLength(4);
  });

  test('state that no output needs still gives the design its clock', () => {
    expect(isClocked(designOf(SYSTEM, 'in x: u4; out y = [x, delay(x, 1)][0]'))).toBe(true);
    expect(isClocked(designOf(SYSTEM, 'in x: u4; out y = delay(x, 0)'))).toBe(false);
  });

  test('arrays are one port for each element, in declared order', () => {
    const design = designOf(SYSTEM, 'in a: u2[len(b)]; in b: rns u2[2][1]; out y = [a[0] + a[1], b[1][0] > 1]');
    expect(design.inputs.map(({ name }) => name)).toEqual(['a_0', 'a_1', 'b_0_0', 'b_1_0']);
    expect(new Model(design).step([1n, 3n, 0n, 2n]).outputs).toEqual([4n, 1n]);
    expect(design.outputs.map(({ name, isBool }) => [name, isBool])).toEqual([
      ['y_0', false],
      ['y_1', true],
    ]);
  });

  test('a stream has a latency of 1 unless it says otherwise', () => {
    expect(designOf(SYSTEM, 'interface stream; out y = 1')).toMatchObject({ stream: true, pipeline: 1 });
    expect(designOf(SYSTEM, 'interface stream; pipeline 3; out y = 1').pipeline).toBe(3);
  });
});
