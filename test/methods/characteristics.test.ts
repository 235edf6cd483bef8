import { expect, test } from 'vitest';
import { METHODS } from '../../server/src/methods/catalog';
import { characteristicOf } from '../../server/src/methods/characteristics/characteristic';
import { coreFunction } from '../../server/src/methods/characteristics/core';
import { digitsOf } from '../../server/src/methods/characteristics/digits';
import { check, circuit, methodsFor, picker, singles, SMALL_SETS, systemOf, WIDE_SETS } from './support';

const SYSTEMS = [...SMALL_SETS, ...WIDE_SETS].map((moduli) => systemOf(moduli));
const total = (values) => values.reduce((a, b) => a + b, 0n);
const xi = ({ weight, modulus }, x) => (weight * x) % modulus;

const DEFINITIONS = {
  rank: ({ channels, range }, x) => total(channels.map((c) => c.basis * (x % c.modulus))) / range,
  normalized_rank: ({ channels, range }, x) => total(channels.map((c) => c.cofactor * xi(c, x))) / range,
  core: (base, x) => total(coreFunction(base).weights.map((weight, i) => weight * (x / base.moduli[i]))),
  diagonal: ({ moduli }, x) => total(moduli.map((p) => x / p)),
  pirlo: ({ moduli }, x) => x / moduli.at(-1),
  interval_index({ moduli }, x) {
    const { channels, range } = systemOf(moduli.slice(0, -1)).base;
    return (x - total(channels.map((c) => c.cofactor * xi(c, x)))) / range;
  },
};

test.each(Object.keys(DEFINITIONS))('%s equals its definition', (name) => {
  for (const { base, capacity, moduli, name: label } of SYSTEMS) {
    const run = circuit([{ range: capacity, moduli }], (graph, x) => characteristicOf(graph, name, base, x.residues));
    check(label, run, singles(capacity), (x) => DEFINITIONS[name](base, x));
  }
});

test('the core has no negative weight, and is a power of two at P', () => {
  for (const { base } of SYSTEMS) {
    const { weights, bits } = coreFunction(base);
    expect(weights.filter((weight) => weight < 0n)).toEqual([]);
    expect(DEFINITIONS.core(base, base.range)).toBe(2n ** BigInt(bits));
  }
});

test.each(METHODS.reverse.filter((method) => method.digits || method.name === 'crt'))('digits with $name', (method) => {
  for (const system of SYSTEMS.filter((system) => methodsFor('reverse', system).includes(method))) {
    const { base, capacity, moduli } = system;
    const run = circuit([{ range: capacity, moduli }], (graph, x) =>
      digitsOf(graph, picker(system, { reverse: method.name }), base, x.residues),
    );
    check(system.name, run, singles(capacity), (x) => base.channels.map(({ radix, modulus }) => (x / radix) % modulus));
  }
});
