import { expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';

const text = `const k = 2
fn scale(v) = v * k
fn _idle(w) = w + (k + 1)
system S { moduli 7, 8, 9 }
design d over S {
  /// A sample.
  in x: u2
  reg r: u2 = 0
  next r = x
  out y = sum(scale(x + i) for i in 1..3) + r
  test "t" { x = S(1, 1, 1) => y = 18 }
}`;
const analysis = analyze(text);
const textOf = ({ start, end }) => text.slice(start, end);
const definition = (name) => analysis.definitions.find((candidate) => candidate.name === name);
const factOf = (written) => [...analysis.facts].find(([node]) => textOf(node.span) === written)?.[1];

test('every use of a name is a reference: in tests, in `next`, and in functions that are never called', () => {
  expect(analysis.diagnostics).toEqual([]);
  const counts = analysis.definitions.map(({ name, references }) => [
    name,
    references.map(textOf).filter((used) => used === name).length,
  ]);
  expect(Object.fromEntries(counts)).toEqual({
    k: 2,
    scale: 1,
    v: 1,
    _idle: 0,
    w: 1,
    S: 2,
    d: 0,
    x: 3,
    r: 2,
    y: 1,
    i: 1,
  });
  expect(definition('x').doc).toBe('A sample.');
});

test('facts are merged over the rounds of a loop and the calls of a function', () => {
  expect(definition('i').fact).toEqual({ kind: 'varying', interval: { low: 1n, high: 3n } });
  expect(factOf('x + i')).toMatchObject({ kind: 'signal', domain: 'residue', interval: { low: 1n, high: 6n } });
  expect(factOf('v * k')).toMatchObject({ interval: { low: 2n, high: 12n } });
  expect(factOf('k + 1')).toMatchObject({ value: 3n });
  expect(factOf('S(1, 1, 1)')).toMatchObject({ value: 1n, word: [1n, 1n, 1n] });
  expect(definition('y').fact).toMatchObject({ domain: 'binary', interval: { low: 12n, high: 33n } });
});

test('the moduli apply inside a system and the designs over it', () => {
  expect([0, text.indexOf('moduli'), text.indexOf('next')].map((offset) => analysis.systemAt(offset)?.name)).toEqual([
    undefined,
    'S',
    'S',
  ]);
});

test('a half-typed design keeps its names and facts', () => {
  const { definitions, diagnostics } = analyze(
    'system S { moduli 7, 8, 9 }\ndesign d over S {\n  in x: u2\n  let v = x * 3\n  out y = max(v, ',
  );
  expect(diagnostics.filter(({ code }) => code !== 'syntax')).toEqual([]);
  expect(definitions.map(({ name }) => name)).toEqual(['S', 'd', 'x', 'v', 'y']);
  expect(definitions[3]).toMatchObject({ fact: { interval: { high: 9n } }, references: [expect.anything()] });
});
