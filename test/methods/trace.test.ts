import { expect, test } from 'vitest';
import { renderTrace } from '../../server/src/compiler/trace';
import { METHODS } from '../../server/src/methods/catalog';
import { namedValues, traceOf } from './expressions';
import { big, floorDiv, methodsFor, mod, systemOf } from './support';

const EXPRESSIONS = {
  forward: '-47',
  multiply: 'wrap(S(2, 3, 4) * S(2, 4, 3) - 5)',
  reverse: 'S(2, 3, 4)',
  compare: 'S(2, 3, 4) < S(1, 1, 2)',
  sign: 'S(2, 3, 4) < 0',
  remainder: 'S(2, 3, 4) / 11',
  inverse: 'inverse(S(2, 3, 4))',
};
const SYSTEMS = [
  [3, 5, 7],
  [7, 8, 9],
].map((moduli) => systemOf(big(moduli), true));

/** Does a line's arithmetic as a reader would. Undefined for a lookup or for logic. */
function calculate(working) {
  const modular = /^(.*) mod (\d+)(?:, in (-?\d+)\.\.-?\d+)?$/.exec(working);
  if (modular) {
    const low = BigInt(modular[3] ?? 0);
    return low + mod(calculate(modular[1]) - low, BigInt(modular[2]));
  }
  const floor = /^⌊(.*) \/ (.*)⌋$/.exec(working);
  if (floor) return floorDiv(calculate(floor[1]), calculate(floor[2]));
  if (!/^[-+\d·^() ]+$/.test(working)) return undefined;
  return eval(working.replaceAll('·', '*').replaceAll('^', '**').replace(/\d+/g, '$&n'));
}

test.each(Object.keys(EXPRESSIONS))('the arithmetic that a %s trace shows is true', (kind) => {
  let calculated = 0;
  for (const method of METHODS[kind]) {
    const { moduli } = SYSTEMS.find((system) => methodsFor(kind, system).includes(method));
    const trace = traceOf(`moduli ${moduli}; signed`, EXPRESSIONS[kind], { [kind]: method.name });
    expect(trace.filter(({ formulas }) => formulas.includes(method.formula))).not.toEqual([]);
    for (const { name, working, value } of trace.flatMap(({ parts }) => parts).flatMap(({ steps }) => steps)) {
      const result = working && value !== undefined ? calculate(working) : undefined;
      if (result === undefined) continue;
      expect(result, `${method.name}: ${name} = ${working}`).toBe(value);
      calculated++;
    }
  }
  expect(calculated).toBeGreaterThan(METHODS[kind].length);
});

test('a plain integer goes into residues and back', () => {
  const trace = traceOf('moduli 7, 8, 9', '300', { forward: 'periodic', reverse: 'garner' });
  expect(trace.map(({ role, method }) => `${role} ${method}`)).toEqual(['forward periodic', 'reverse garner']);
  expect(namedValues(trace, 'forward')).toMatchObject({ period: '3', 'half-period': '3', r: '6,4,3' });
  expect(namedValues(trace, 'reverse').X).toBe('300');
});

test('a quotient is shown as a division, not as its reciprocal', () => {
  expect(renderTrace(traceOf('moduli 3, 5, 7', 'S(1, 2, 3)', { reverse: 'mrc_parallel' }))).toContain(
    'c1 = ⌊7 / 5⌋ = 1',
  );
});

test.each(METHODS.correct)('$name ends by naming the faulty channel', ({ name }) => {
  const trace = traceOf('moduli 3, 5, 7, 11; redundant 13, 17', 'correct(S(1, 0, 4, 4, 4, 4))', { correct: name });
  expect(renderTrace(trace)).toContain('Channel 1 (modulo 5) was at fault.');
});

test('a block that takes several clocks shows each of them', () => {
  const trace = traceOf('moduli 3, 5, 7, 11; redundant 13, 17', 'correct(S(1, 0, 4, 4, 4, 4))', { correct: 'serial' });
  const { done, correct } = namedValues(trace, 'decode');
  expect([done, correct]).toEqual([expect.stringMatching(/^(0,)+1$/), '4']);
  expect(renderTrace(trace)).toContain('clock 2:');
});
