import { describe, expect, test } from 'vitest';
import { Model } from '../../server/src/model/model';
import { designOf, mod, valuesIn } from '../analysis/support';

const modelOf = (system, body) => new Model(designOf(system, body));
const run = (model, samples) => samples.map((inputs) => model.step(inputs).outputs);

describe('state', () => {
  test('registers all read the values from before the sample', () => {
    const model = modelOf(
      'moduli 7, 8, 9',
      'reg a: u4[2] = [1, 2]; next a = [a[1], a[0]]; out y = a; out z = delay(a[0], 2)',
    );
    expect(run(model, [[], [], []])).toEqual([
      [1n, 2n, 0n],
      [2n, 1n, 0n],
      [1n, 2n, 1n],
    ]);
    model.reset();
    expect(model.step([]).outputs).toEqual([1n, 2n, 0n]);
  });

  test('`peek` and a broken assumption leave it as it was', () => {
    const model = modelOf('moduli 7, 8, 9', 'in x: u4; reg t: u4 = 0; next t = assume(t + x, u4); out y = t');
    model.step([9n]);
    expect(model.peek([1n])).toEqual({ outputs: [9n] });
    expect(model.step([7n]).broken).toMatchObject({ value: 16n, interval: { low: 0n, high: 15n } });
    expect(run(model, [[6n], [0n]])).toEqual([[9n], [15n]]);
  });
});

describe('an assumption counts only where its value is used', () => {
  test.each([
    ['c ? assume(x, u2) : 0', [false, true]],
    ['c && assume(x, u2) > 1', [false, true]],
    ['[1, assume(x, u2) + 1][c]', [false, true]],
    ['min(assume(x, u2), 9) + c', [true, true]],
    ['c ? delay(assume(x, u2), 1) : 0', [true, true]],
  ])('%s', (expression, broken) => {
    const model = modelOf('moduli 7, 8, 9', `in c: bool; in x: u4; out y = ${expression}`);
    expect([0n, 1n].map((c) => model.peek([c, 4n]).broken !== undefined)).toEqual(broken);
    expect(model.peek([1n, 3n]).broken).toBeUndefined();
  });
});

describe('ports', () => {
  const model = modelOf('moduli 3, 5, 7; signed', 'in x: rns s4; out y: rns = x * 2');

  test('a residue port takes an integer or a word, and gives a word', () => {
    expect(run(model, [[-1n], [[2n, 4n, 6n]]])).toEqual([[[1n, 3n, 5n]], [[1n, 3n, 5n]]]);
  });

  test.each([[8n], [[2n, 3n, 1n]], [[3n, 0n, 0n]], [[1n, 1n]]])('%s is refused', (value) => {
    expect(() => model.step([value])).toThrow(RangeError);
  });
});

describe('faults', () => {
  const SYSTEM = 'moduli 3, 5, 7; redundant 11, 13';

  test('a fault stays in its channel through state and arithmetic', () => {
    const body =
      'in x: rns u3; let v = delay(x, 1) * 4 + x; out y = correct(v); out m = fault_mask(v); out raw = v; out w: rns = v';
    const [, outputs] = run(modelOf(SYSTEM, body), [[[2n, 7n, 5n, 5n, 5n]], [2n]]);
    expect(outputs).toEqual([22n, 0b10n, undefined, [1n, 0n, 1n, 0n, 9n]]);
  });

  test('a residue at its modulus is a fault until something reduces it', () => {
    const model = modelOf(
      SYSTEM,
      'in x: rns u3; out f = faulty(x); out g = faulty(x + 1); out r = residues(x)[0]; out y = faulty(x) ? 9 : x',
    );
    expect(model.step([[3n, 0n, 0n, 0n, 0n]]).outputs).toEqual([1n, 0n, 3n, 9n]);
  });

  /** Compares the word with every legal one. */
  function decodeByTrial({ moduli, legal, redundancy }, word, erasedMask) {
    const erased = moduli.map((_, i) => Boolean((erasedMask >> BigInt(i)) & 1n));
    const erasures = erased.filter(Boolean).length;
    const nearestZero = legal.low > 0n ? legal.low : 0n;
    const t = Math.min(redundancy.corrects, Math.floor((redundancy.distance - 1 - erasures) / 2));
    const matches = valuesIn(legal.low, legal.high).flatMap((value) => {
      const changed = moduli.flatMap((modulus, i) => (mod(value, modulus) === word[i] ? [] : [i]));
      const faults = changed.filter((i) => !erased[i]);
      if (faults.length > t || redundancy.trusted.some((i) => erased[i] || changed.includes(i))) return [];
      return [[value, BigInt(faults.length > 0), changed.reduce((mask, i) => mask | (1n << BigInt(i)), 0n), 0n]];
    });
    expect(matches.length).toBeLessThanOrEqual(1);
    return matches[0] ?? [nearestZero, 1n, 0n, 1n];
  }

  test.each([
    'moduli 2, 3; redundant 5, 7',
    'moduli 3, 4; redundant 5, 7; signed; corrects 0',
    'moduli 3, 4; redundant 5, 7; range 3..9',
    'moduli 2, 3, 5; redundant trusted 17; signed',
    'moduli 3; redundant 4, 5, 7, 11',
  ])('every word of %s decodes as a search of all legal values does', (system) => {
    const channels = designOf(system, 'out y = 1').system.moduli.length;
    const outputs = ['correct', 'faulty', 'fault_mask', 'uncorrectable'].map(
      (name) => `out ${name} = ${name}(x, lost)`,
    );
    const model = modelOf(system, [`in x: rns; in lost: u${channels}`, ...outputs].join('\n'));
    const patterns = model.design.system.moduli.map((modulus) =>
      valuesIn(0, 2 ** Math.ceil(Math.log2(Number(modulus))) - 1),
    );
    const words = patterns.reduce(
      (partial, bits) => partial.flatMap((word) => bits.map((entry) => [...word, entry])),
      [[]],
    );
    words.forEach((word, i) => {
      for (const lost of [0n, BigInt((i * 7 + (i >> 5)) % 2 ** channels)]) {
        const [actual, expected] = [model.step([word, lost]).outputs, decodeByTrial(model.design.system, word, lost)];
        if (String(actual) !== String(expected))
          expect.fail(`${word} with ${lost} erased gave ${actual}, not ${expected}`);
      }
    });
  });
});
