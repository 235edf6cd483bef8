/** Each method as the elaborator calls it, against the reference model. */
import { describe, expect, test } from 'vitest';
import { elaborate } from '../../server/src/elaborate/elaborate';
import { evaluateGraph } from '../../server/src/graph/evaluate';
import { METHODS } from '../../server/src/methods/catalog';
import { Model } from '../../server/src/model/model';
import { designsOf } from '../support/simulate';
import { sourceOf, USES } from './designs';
import { big, bothSigns, methodsFor, mod, systemOf, valuesIn, WIDE_SETS } from './support';

const SMALL = bothSigns(
  [
    [9, 7, 8],
    [7, 3, 5],
    [2, 5, 3, 7],
  ].map(big),
);
const BITS_64 = WIDE_SETS.slice(0, 3).map((moduli) => systemOf(moduli, true));
const BITS_256 = WIDE_SETS.slice(-3)
  .reverse()
  .map((moduli) => systemOf(moduli, true));

function systemsFor(kind, method) {
  const suits = (system) => (system.signed || kind !== 'sign') && methodsFor(kind, system).includes(method);
  return [...SMALL.filter(suits), ...[BITS_64, BITS_256].flatMap((list) => list.find(suits) ?? [])];
}

/** The first input takes every value of a small system; the others move through theirs at other strides. */
function samplesOf({ inputs }) {
  const columns = inputs.map(({ interval }) => valuesIn(interval));
  return columns[0].map((_, row) => columns.map((values, i) => values[(row * (1 + 10 * i) + i) % values.length]));
}

function checkDesign(design) {
  const { graph } = elaborate(design);
  const model = new Model(design);
  const pinsOf = (value, i) =>
    design.inputs[i].domain === 'binary' ? value : design.system.moduli.map((p) => mod(value, p));
  for (const sample of samplesOf(design)) {
    const pins = sample.flatMap(pinsOf);
    const values = evaluateGraph(graph, new Map(graph.inputs.map((word, i) => [word, pins[i]])));
    const [actual, expected] = [graph.outputs.map(({ word }) => values[word.id]), model.step(sample).outputs.flat()];
    if (expected.includes(undefined) || actual.join() !== expected.join()) {
      expect.fail(`${design.name} on ${sample} gives ${actual}, and the model ${expected}`);
    }
  }
}

describe.each(Object.keys(USES))('%s', (kind) => {
  test.each(METHODS[kind])('$name equals the model', (method) => {
    const designs = designsOf(sourceOf(kind, method.name, systemsFor(kind, method)));
    expect(designs.length).toBeGreaterThan(2);
    designs.forEach(checkDesign);
  });
});
