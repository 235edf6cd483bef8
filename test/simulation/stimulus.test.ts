import { expect, test } from 'vitest';
import { Stimulus } from '../../server/src/simulation/stimulus';
import { PRESSURE, RESET } from '../../server/src/verilog/testbench-format';
import { designsOf } from '../support/simulate';

function designWith(body: string, system = 'moduli 31, 32, 33; signed') {
  return designsOf(`system S { ${system} }\ndesign d over S {\n${body}\n}`)[0];
}

const randoms = (design, count: number, seed?: number) => [...new Stimulus(design, seed).randoms(count)];

test('the boundaries of a signed residue port are 0, ±1 and both ends', () => {
  const vectors = [...new Stimulus(designWith('in x: rns; out y = x')).boundaries()];
  expect(vectors.map(({ expected }) => expected[0])).toEqual(expect.arrayContaining([-16368n, -1n, 0n, 1n, 16367n]));
});

test('the boundaries drive a long sum to both of its ends', () => {
  const design = designWith('in x: s4[12]; out y = sum((i % 3 == 0 ? -5 : i) * x[i] for i in 0..11)');
  const { low, high } = design.outputs[0].interval;
  const results = [...new Stimulus(design).boundaries()].map(({ expected }) => expected[0]);
  expect(results).toEqual(expect.arrayContaining([low, high]));
});

test('a seed fixes the vectors', () => {
  const design = designWith('in x: s12; out y = x');
  expect(randoms(design, 50, 7)).toEqual(randoms(design, 50, 7));
  expect(randoms(design, 50, 7)).not.toEqual(randoms(design, 50, 7 + 2 ** 32));
});

test('random vectors keep an assumption that uniform samples would hardly ever meet', () => {
  const vectors = randoms(designWith('in a, b: s40; out y = binary(assume(a - b, 0..3))'), 200);
  expect(vectors).toHaveLength(200);
  expect(new Set(vectors.map(({ inputs: [a, b] }) => a - b))).toEqual(new Set([0n, 1n, 2n, 3n]));
});

test('state that must break an assumption is reset in time', () => {
  const design = designWith('in x: 1..3; reg n: 0..9 = 0; next n = assume(n + x, 0..9); out y = n');
  expect(randoms(design, 100)).toHaveLength(100);
});

test('an assumption that cannot be met ends the search', () => {
  expect(randoms(designWith('in x: u8; out y = assume(2 * x, 1..1)'), 100)).toEqual([]);
});

test('redundant inputs get faulty words, but not in a trusted channel, and those have no expected value', () => {
  const vectors = randoms(designWith('in x: rns; out y = x', 'moduli 3, 5, 7; redundant trusted 37'), 500);
  expect(vectors.some(({ inputs }) => inputs[1] >= 5n)).toBe(true);
  expect(vectors.every(({ inputs }) => inputs[3] < 37n)).toBe(true);
  expect(new Set(vectors.map(({ expected }) => typeof expected[0]))).toEqual(new Set(['bigint', 'undefined']));
});

test('a default run has idle clocks, every kind of back-pressure and resets in mid-stream', () => {
  const vectors = randoms(designWith('interface stream; in x: s8; out y = x + delay(x, 1)'), 1000).slice(1);
  expect(new Set(vectors.map(({ pressure }) => pressure))).toEqual(new Set(Object.values(PRESSURE)));
  expect(vectors.some(({ reset }) => reset === RESET.drop)).toBe(true);
  expect(vectors.some(({ idle }) => idle > 0)).toBe(true);
});
