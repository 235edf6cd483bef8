/** Where the form that is usually printed goes wrong. Each test shows the wrong form failing, then ours. */
import { expect, test } from 'vitest';
import { findMethod, METHODS } from '../../server/src/methods/catalog';
import { coreFunction } from '../../server/src/methods/characteristics/core';
import { big, check, circuit, floorDiv, mod, pairs, picker, span, systemOf } from './support';

const lg = (a) => BigInt((a - 1n).toString(2).length);
const dot = (coefficients, x, moduli) => coefficients.reduce((total, k, i) => total + k * mod(x, moduli[i]), 0n);

function stepsOf(run, ...values) {
  const all = run.evaluate(values);
  return Object.fromEntries(run.graph.words.map((word) => [word.name, all[word.id]]));
}

function reversal(name, { base, capacity }) {
  return circuit([{ range: capacity, moduli: base.moduli }], (graph, x) =>
    findMethod('reverse', name).build(graph, base, x.residues, capacity),
  );
}

test.each(METHODS.forward)('$name reduces 2p and 2p + 1: 14 and 15 modulo 7', (method) => {
  for (const high of [15, 255]) {
    const run = circuit([{ range: span(0, high) }], (graph, x) => method.build(graph, [7n], x));
    expect([run(14n), run(15n)]).toEqual([[0n], [1n]]);
  }
});

test('ring layers stall at 3 modulo 3, and the last subtraction still gives 0', () => {
  const run = circuit([{ range: span(0, 255) }], (graph, x) => findMethod('forward', 'ring').build(graph, [3n], x));
  const layers = Object.entries(stepsOf(run, 3n)).filter(([name]) => name.startsWith('layer'));
  expect(layers.length).toBeGreaterThan(1);
  expect(layers.map(([, value]) => value)).toEqual(layers.map(() => 3n));
  expect(run(3n)).toEqual([0n]);
});

test('fractional conversion rounds its constants up: rounded down, 1 in {3, 5, 7} comes back as 0', () => {
  const system = systemOf(big([3, 5, 7]));
  const bits = lg(105n * 12n);
  const roundedDown = system.base.channels.map(({ weight, modulus }) => (weight << bits) / modulus);
  expect((mod(dot(roundedDown, 1n, system.moduli), 1n << bits) * 105n) >> bits).toBe(0n);
  expect(reversal('fractional', system)(1n)).toEqual([1n]);
});

test("mrc_table carries each column's sum into the next digit", () => {
  const run = reversal('mrc_table', systemOf(big([3, 5, 7, 11])));
  const { U1, U2, c1, d2 } = stepsOf(run, 367n);
  expect([U1, c1]).toEqual([7n, 1n]);
  expect(U2 % 7n).not.toBe(3n);
  expect([d2, ...run(367n)]).toEqual([3n, 367n]);
});

test('with one modulus the tight key is constant, so the residue is the key', () => {
  expect((1n << lg(9n - 1n)) / 9n).toBe(0n);
  const cases = [
    ['fractional_tight', [9]],
    ['fractional_even', [4, 9]],
    ['fractional_even', [8]],
  ];
  for (const [name, moduli] of cases) {
    for (const system of [systemOf(big(moduli)), systemOf(big(moduli), true)]) {
      const operand = { range: system.capacity, moduli: system.moduli };
      const run = circuit([operand, operand], (graph, a, b) =>
        findMethod('compare', name).build(graph, system, a, b, picker(system)),
      );
      check(`${name} in ${system.name}`, run, pairs(system.capacity, system.capacity), (a, b) => a < b);
    }
  }
});

test('the sign from the core needs its tie-break: 52 and 53 in {3, 5, 7} have one core', () => {
  const { base, capacity, moduli } = systemOf(big([3, 5, 7]), true);
  const run = circuit([{ range: capacity, moduli }], (graph, x) => findMethod('sign', 'core').build(graph, base, x));
  const { weights } = coreFunction(base);
  const core = (x) => weights.reduce((total, weight, i) => total + weight * (x / moduli[i]), 0n);
  expect([stepsOf(run, 52n).C, stepsOf(run, 53n).C, core(53n)]).toEqual([core(52n), core(52n), core(52n)]);
  expect([run(52n), run(53n)]).toEqual([[0n], [1n]]);
});

test('the fractional remainder rounds 2^N/m up and takes one more bit: 90 % 13 in {4, 9, 25} is 12, not -1', () => {
  const { base, capacity, moduli } = systemOf(big([4, 9, 25]));
  const bits = lg(900n * 35n);
  const over = (m) =>
    dot(
      base.channels.map(({ weight, modulus }) => (weight << bits) / (modulus * m)),
      90n,
      moduli,
    );
  const printed = floorDiv((over(13n) - ((1n << bits) / 13n) * (over(1n) >> bits)) * 900n, 1n << bits);
  expect(90n - 13n * printed).toBe(-1n);
  const run = circuit([{ range: capacity, moduli }], (graph, x) =>
    findMethod('remainder', 'fractional').build(graph, base, x, [13n]),
  );
  expect(run(90n)).toEqual([12n]);
});

test('no reverse method is another under a new name', () => {
  const structureOf = (method, system) => {
    if (method.whyNot?.({ system })) return 'none';
    const { graph } = reversal(method.name, system);
    return graph.words.map(({ operation, operands }) => [
      operation.kind,
      operation.modulus,
      operands.map(({ id }) => id),
    ]);
  };
  const systems = [systemOf(big([7, 8, 9])), systemOf(big([7, 8, 11]))];
  const structures = METHODS.reverse.map((method) => systems.map((system) => structureOf(method, system)).join(' '));
  expect(new Set(structures).size).toBe(METHODS.reverse.length);
});
