import { expect } from 'vitest';
import { evaluateGraph } from '../../server/src/graph/evaluate';
import { WordGraph } from '../../server/src/graph/graph';
import { createBase } from '../../server/src/math/base';
import { applicableMethods } from '../../server/src/methods/catalog';
import { MethodPicker } from '../../server/src/methods/picker';

export const mod = (a, m) => ((a % m) + m) % m;
export const floorDiv = (a, m) => (a - mod(a, m)) / m;
export const span = (low, high) => ({ low: BigInt(low), high: BigInt(high) });
export const big = (values) => values.map(BigInt);

export const SMALL_SETS = [
  [2],
  [7],
  [8],
  [9],
  [2, 3],
  [5, 2],
  [3, 5, 7],
  [7, 5, 3],
  [3, 4, 5],
  [9, 8, 7],
  [5, 2, 3],
  [3, 16, 5],
  [4, 9, 25],
  [2, 3, 5, 7],
  [11, 6, 5],
  [7, 3, 4, 5],
  [3, 5, 7, 2],
].map(big);

const PRIMES_TO_197 = Array.from({ length: 196 }, (_, i) => i + 2).filter((n) =>
  Array.from({ length: n - 2 }, (_, i) => i + 2).every((d) => n % d !== 0),
);

/** From 64 bits up. Between them, every method applies to a set of about 64 bits and to one of 256 or more. */
export const WIDE_SETS = [
  [511, 1024, 513, 509, 1021, 1019, 503],
  PRIMES_TO_197.slice(1, 17),
  [2n ** 22n + 1n, 2n ** 21n, 2n ** 22n - 1n],
  [2n ** 64n + 13n],
  [2n ** 16n - 1n, 2n ** 16n + 1n, 2n ** 32n + 1n, 64],
  PRIMES_TO_197.slice(1),
  [2n ** 85n - 1n, 2n ** 86n, 2n ** 85n + 1n],
  [2n ** 61n - 1n, 2n ** 64n - 59n, 2n ** 65n, 3n ** 42n],
].map(big);

export function systemOf(moduli, signed = false, redundant = []) {
  const base = createBase(moduli);
  const low = signed ? -(base.range / 2n) : 0n;
  const capacity = { low, high: low + base.range - 1n };
  const name = `${signed ? 'signed' : 'unsigned'} {${moduli.length > 8 ? `${moduli.length} primes` : moduli}}`;
  return { name, base, moduli: [...moduli, ...redundant], signed, capacity, legal: capacity };
}

export const bothSigns = (sets) => sets.flatMap((moduli) => [systemOf(moduli), systemOf(moduli, true)]);
export const methodsFor = (kind, system) => applicableMethods(kind, { system });
export const picker = (system, choices = {}) => new MethodPicker({ system }, choices);

/** Every value of a short interval; of a long one, the boundaries and seeded random values. */
export function valuesIn({ low, high }, limit = 1000n) {
  const count = high - low + 1n;
  if (count <= limit) return Array.from({ length: Number(count) }, (_, i) => low + BigInt(i));
  const near = [low, 0n, low + count / 2n, high].flatMap((x) => [x - 2n, x - 1n, x, x + 1n, x + 2n]);
  let state = count;
  const random = Array.from({ length: 20 }, () => {
    state = (state * state * 6364136223846793005n + 1442695040888963407n) % (2n ** 607n - 1n);
    return low + (state % count);
  });
  return [...new Set([...near, ...random])].filter((x) => low <= x && x <= high);
}

/**
 * Builds a graph on operands that are `{ range }` for a binary word or `{ range, moduli }` for residues, and returns
 * a function from the operands' values to the results'.
 */
export function circuit(operands, build) {
  const graph = new WordGraph();
  const inputs = operands.map(({ range, moduli }) =>
    moduli ? moduli.map((p, i) => graph.input(`x${i}`, span(0, p - 1n))) : [graph.input('x', range)],
  );
  const built = build(
    graph,
    ...operands.map(({ range, moduli }, i) => (moduli ? { residues: inputs[i], interval: range } : inputs[i][0])),
  );
  const results = [built].flat();
  const evaluate = (values) => {
    const given = operands.flatMap(({ moduli }, i) =>
      inputs[i].map((word, j) => [word, moduli ? mod(values[i], moduli[j]) : values[i]]),
    );
    return evaluateGraph(graph, new Map(given));
  };
  const run = (...values) => {
    const all = evaluate(values);
    return results.map((word) => all[word.id]);
  };
  return Object.assign(run, { graph, results, evaluate });
}

/** Holds a circuit to plain integer arithmetic on each case, a list of operand values. */
export function check(label, run, cases, expected) {
  expect(cases.length, label).toBeGreaterThan(0);
  for (const values of cases) {
    const [actual, wanted] = [run(...values), [expected(...values)].flat().map(BigInt)];
    if (actual.join() !== wanted.join()) expect(actual, `${label} on ${values.join(', ')}`).toEqual(wanted);
  }
}

export const singles = (range, limit) => valuesIn(range, limit).map((x) => [x]);
export const pairs = (first, second, limit) =>
  valuesIn(first, limit).flatMap((a) => valuesIn(second, limit).map((b) => [a, b]));
