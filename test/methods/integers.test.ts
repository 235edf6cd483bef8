import { describe, expect, test } from 'vitest';
import { term } from '../../server/src/graph/word';
import { METHODS } from '../../server/src/methods/catalog';
import {
  bothSigns,
  check,
  circuit,
  methodsFor,
  mod,
  pairs,
  picker,
  singles,
  span,
  systemOf,
  valuesIn,
} from './support';
import { SMALL_SETS, WIDE_SETS } from './support';

const SYSTEMS = bothSigns([...SMALL_SETS, ...WIDE_SETS]);
const UNSIGNED = SYSTEMS.filter((system) => !system.signed);
const SIGNED = SYSTEMS.filter((system) => system.signed);

/** One test for each method of the kind, over the systems where it applies: small, 64-bit and 256-bit ones. */
function forEachMethod(kind, systems, run) {
  describe(kind, () => {
    test.each(METHODS[kind])('$name equals plain integers', (method) => {
      const usable = systems.filter((system) => methodsFor(kind, system).includes(method));
      const sizes = usable.map(({ base }) => base.range.toString(2).length);
      expect(sizes.filter((bits) => bits <= 10).length).toBeGreaterThan(2);
      expect(sizes.some((bits) => bits >= 64 && bits < 80)).toBe(true);
      expect(sizes.some((bits) => bits >= 256)).toBe(true);
      for (const system of usable) run(method, system);
    });
  });
}

/** The capacity, and intervals inside it: off centre, without the ends, and a single value. */
function rangesOf({ capacity: { low, high } }) {
  const third = (high - low) / 3n;
  return [span(low, high), span(low + third, high), span(low, low + third), span(high, high)];
}

const someModuli = ({ moduli }) => (moduli.length > 8 ? moduli.slice(-3) : moduli);

forEachMethod('forward', UNSIGNED, (method, system) => {
  const { range } = system.base;
  const ranges = [span(0, range - 1n), span(-range, range), span(0, 255), span(-128, 127), span(-9, -5), span(0, 1)];
  for (const input of [...ranges, span(-1, 0), span(0, 2n ** 70n - 1n)]) {
    const moduli = someModuli(system);
    const run = circuit([{ range: input }], (graph, x) => method.build(graph, moduli, x));
    check(system.name, run, singles(input), (x) => moduli.map((p) => mod(x, p)));
    run.results.forEach(({ interval }, i) => expect(interval.low >= 0n && interval.high < moduli[i]).toBe(true));
  }
  for (const x of [0n, -1n, range, -77n]) {
    const run = circuit([], (graph) => method.build(graph, system.moduli, graph.constant(x)));
    check(system.name, run, [[]], () => system.moduli.map((p) => mod(x, p)));
  }
});

const multiplied = new Set();
forEachMethod('multiply', UNSIGNED, (method, system) => {
  for (const p of someModuli(system).filter((modulus) => !multiplied.has(method.name + modulus))) {
    multiplied.add(method.name + p);
    const anyBits = span(0, 2n ** BigInt((p - 1n).toString(2).length) - 1n);
    for (const [first, second] of [
      [span(0, p - 1n), span(0, p - 1n)],
      [anyBits, anyBits],
      [anyBits, span(0, 1)],
    ]) {
      const run = circuit([{ range: first }, { range: second }], (graph, a, b) => [
        method.build(graph, p, [term(1n, a, b)]),
        method.build(graph, p, [term(-3n, b, a), term(p + 2n, a, a), term(5n, b), term(-11n)]),
        method.build(graph, p, [term(1n, a, graph.constant(p - 1n)), term(1n, b)]),
      ]);
      const expected = (a, b) => [a * b, -3n * a * b + 2n * a * a + 5n * b - 11n, b - a].map((x) => mod(x, p));
      check(
        `modulo ${p}`,
        run,
        pairs(first, second, 32n).filter((_, i) => p < 2n ** 20n || i % 7 === 0),
        expected,
      );
      for (const { interval } of run.results) expect(interval.low >= 0n && interval.high < p).toBe(true);
    }
  }
});

forEachMethod('reverse', SYSTEMS, (method, system) => {
  const { base } = system;
  const beyond = span(2n * base.range + 1n, 3n * base.range);
  for (const range of base.moduli.length > 8 ? [system.capacity] : [...rangesOf(system), beyond]) {
    const run = circuit([{ range, moduli: base.moduli }], (graph, x) => method.build(graph, base, x.residues, range));
    check(system.name, run, singles(range), (x) => x);
    const { low, high } = run.results[0].interval;
    expect(low >= range.low && high <= range.high, `${system.name} gives ${low}..${high}`).toBe(true);
  }
});

/** Every pair of a tiny system; otherwise each value against its neighbours, the ends, 0 and a far one. */
function comparedPairs(first, second) {
  if (first.high - first.low < 32n && second.high - second.low < 32n) return pairs(first, second);
  return valuesIn(first).flatMap((a, i, all) =>
    [a - 1n, a, a + 1n, [second.low, second.high, 0n, all[(i * 7) % all.length]][i % 4]]
      .filter((b) => second.low <= b && b <= second.high)
      .map((b) => [a, b]),
  );
}

forEachMethod('compare', SYSTEMS, (method, system) => {
  const { moduli, capacity } = system;
  const [whole, upper, lower] = rangesOf(system);
  const narrow = span(0, capacity.high / 2n);
  const operands =
    moduli.length > 8
      ? [[whole, whole]]
      : [
          [whole, whole],
          [lower, whole],
          [narrow, narrow],
          [narrow, upper],
        ];
  for (const ranges of operands) {
    const run = circuit(
      ranges.map((range) => ({ range, moduli })),
      (graph, a, b) => method.build(graph, system, a, b, picker(system)),
    );
    check(system.name, run, comparedPairs(...ranges), (a, b) => a < b);
  }
  for (const limit of moduli.length > 8 ? [] : [capacity.low, capacity.high, capacity.low / 2n, capacity.high / 2n]) {
    const run = circuit([{ range: whole, moduli }], (graph, a) => {
      const b = { residues: moduli.map((p) => graph.constant(mod(limit, p))), interval: span(limit, limit) };
      return [method.build(graph, system, a, b, picker(system)), method.build(graph, system, b, a, picker(system))];
    });
    const near = [limit - 1n, limit, limit + 1n].filter((x) => whole.low <= x && x <= whole.high).map((x) => [x]);
    check(`${system.name} against ${limit}`, run, [...singles(whole, 110n), ...near], (a) => [a < limit, limit < a]);
  }
});

forEachMethod('sign', SIGNED, (method, system) => {
  const { base, moduli } = system;
  for (const range of rangesOf(system)) {
    const run = circuit([{ range, moduli }], (graph, x) => method.build(graph, base, x));
    check(system.name, run, singles(range), (x) => x < 0n);
  }
});

forEachMethod('remainder', SYSTEMS, (method, system) => {
  const { base, moduli } = system;
  const P = base.range;
  const divisors = [1n, 2n, 3n, 13n, 64n, P / 3n + 1n, P / 2n, P / 2n + 1n, P, P + 1n, 5n * P + 3n];
  for (const range of moduli.length > 8 ? [system.capacity] : rangesOf(system)) {
    const run = circuit([{ range, moduli }], (graph, x) => method.build(graph, base, x, divisors));
    check(system.name, run, singles(range), (x) => divisors.map((m) => mod(x, m)));
  }
});

forEachMethod('inverse', UNSIGNED, (method, system) => {
  const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
  for (const p of someModuli(system)) {
    const run = circuit([{ range: span(0, p - 1n) }], (graph, a) => method.build(graph, p, a));
    for (const a of valuesIn(span(0, p - 1n))) {
      const [result] = run(a);
      const isRight = gcd(a, p) === 1n ? result < p && (a * result) % p === 1n : result === 0n;
      if (!isRight) expect.fail(`the inverse of ${a} modulo ${p} is not ${result}`);
    }
  }
});

describe('a constant operand', () => {
  const system = systemOf([7n, 8n, 9n, 11n], true);
  test.each(METHODS.compare.filter(({ name }) => name !== 'difference'))('costs $name no second key', (method) => {
    const run = circuit([{ range: system.capacity, moduli: system.moduli }], (graph, a) => {
      const b = { residues: system.moduli.map((p) => graph.constant(100n % p)), interval: span(100, 100) };
      return method.build(graph, system, a, b, picker(system));
    });
    const names = run.graph.words.map((word) => word.name);
    expect(names.some((name) => name.startsWith('a_'))).toBe(true);
    expect(names.filter((name) => name.startsWith('b_'))).toEqual([]);
  });
});
