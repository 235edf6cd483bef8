// RNS_RANDOM_SEEDS=1000..1999 runs those seeds instead; RNS_RANDOM_SIMULATOR picks the simulator.
import { expect, test } from 'vitest';
import { Model } from '../../server/src/model/model';
import type { SimulatorName } from '../../server/src/tools/simulators';
import { designsOf, simulateSource } from '../support/simulate';
import { randomDesign, type RandomDesign } from './designs';
import { modulo } from './program';

const BATCH = 20;
const SAMPLES = 60;

function batches(first: number, last: number): [number, number][] {
  const count = Math.ceil((last - first + 1) / BATCH);
  return Array.from({ length: count }, (_, i) => [first + i * BATCH, Math.min(last, first + (i + 1) * BATCH - 1)]);
}

function designs(first: number, last: number): RandomDesign[] {
  return Array.from({ length: last - first + 1 }, (_, index) => randomDesign(first + index));
}

function expectPlainIntegers({ text, program }: RandomDesign): void {
  const [design] = designsOf(text);
  const model = new Model(design);
  const { random } = program;
  for (let count = 0; count < SAMPLES; count++) {
    const sample = program.inputs.map((range) =>
      random.pick([random.within(range), random.within(range), range.low, range.high]),
    );
    const { outputs } = model.step(sample);
    program.step(sample).forEach((value, index) => {
      if (value === undefined) return;
      const { name, domain, interval } = design.outputs[index];
      const expected = domain === 'binary' ? value : design.system.moduli.map((modulus) => modulo(value, modulus));
      const agrees = String(outputs[index]) === String(expected) && interval.low <= value && value <= interval.high;
      if (agrees) return;
      const found = `${outputs[index]} in ${interval.low}..${interval.high}`;
      expect.fail(`${text}sample ${count} (${sample.join(', ')}): ${name} is ${expected}, but the model has ${found}`);
    });
  }
}

const chosen = process.env.RNS_RANDOM_SEEDS?.split('..').map(Number);
const seeds = (last: number) => (chosen ? batches(chosen[0], chosen[1] ?? chosen[0]) : batches(0, last));

test.each(seeds(399))('the model agrees with plain integers on designs %i to %i', (first, last) => {
  designs(first, last).forEach(expectPlainIntegers);
});

test.each(seeds(59))('the Verilog agrees with the model on designs %i to %i', async (first, last) => {
  const batch = designs(first, last);
  const simulator = process.env.RNS_RANDOM_SIMULATOR as SimulatorName | undefined;
  const verdicts = await simulateSource(batch.map(({ text }) => text).join('\n'), {
    simulator,
    vectors: 150,
    seed: first,
  });
  expect(verdicts.map(({ design }) => design)).toEqual(batch.map(({ name }) => name));
  const reports = verdicts.flatMap(({ passed, report }, index) => (passed ? [] : [batch[index].text + report]));
  expect(reports.join('\n\n')).toBe('');
});
