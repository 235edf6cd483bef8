import { expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { Model } from '../../server/src/model/model';
import { randomDesign } from '../random/designs';

const SEEDS = 150;

test('a random design means the same with `moduli auto`, or is refused for showing its moduli', () => {
  let compared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { text, program } = randomDesign(seed);
    const changed = text.replace(/moduli [^;\n}]*/, 'moduli auto').replace(/redundant [^;\n}]*/, 'redundant auto');
    const { designs, diagnostics } = analyze(changed);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.some(({ code }) => code === 'needs-fixed-moduli')) continue;
    expect(errors, changed).toEqual([]);
    const [listed, chosen] = [analyze(text).designs[0], designs[0]].map((design) => new Model(design));
    for (let count = 0; count < 10; count++) {
      const { random } = program;
      const sample = program.inputs.map((range) => random.pick([random.within(range), range.low, range.high]));
      expect(chosen.step(sample).outputs, changed).toEqual(listed.step(sample).outputs);
    }
    compared++;
  }
  expect(compared).toBeGreaterThan(SEEDS / 20);
});
