import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { exploreBits } from '../../server/src/explore/bits';
import { exploreDesign } from '../../server/src/explore/explore';
import { compilePoint } from '../../server/src/explore/measured';
import { htmlReport } from '../../server/src/explore/report';
import { applyFix, errorsOf, source } from '../analysis/support';
import { expectSound, product } from './support';

const MAC = `system S {
  moduli 7, 8, 9
}

design d over S { // Multiplies.
  /// The factors.
  in a, b: u4
  use reverse = mrc
  out y = a * b + delay(a, 1)
  test "top" { a = 15, b = 15 => y = 225 }
}
`;
const FEW = { sets: 2, pipelines: [2] };

/** Each candidate's edits give a file without errors whose design is the one described. */
function expectSelectable({ candidates, source: text }) {
  return candidates.map((candidate) => {
    const analysis = analyze(applyFix(text, candidate));
    expect(errorsOf(analysis)).toEqual([]);
    const [design] = analysis.designs;
    const { system, goal, pipeline, methods } = design;
    expect([system.moduli.map(String), goal, pipeline, methods]).toEqual([
      [...candidate.moduli, ...candidate.redundant],
      candidate.optimize,
      candidate.pipeline,
      candidate.use,
    ]);
    return design;
  });
}

describe('a design', () => {
  const exploration = exploreDesign(MAC, 'd', FEW);
  const { candidates, front, current, binary } = exploration;

  test('is tried with other moduli, goals, methods and depths, and in binary', () => {
    const seen = (field) => new Set(candidates.map((candidate) => JSON.stringify(candidate[field]))).size;
    expect(['moduli', 'optimize', 'pipeline'].map(seen)).toEqual([3, 2, 2]);
    expect(seen('use')).toBeGreaterThan(2);
    expect(binary.map(({ pipeline }) => pipeline)).toEqual([0, 2]);
    expect(binary[1].delayPs).toBeLessThan(binary[0].delayPs);
    expect(binary[1].area).toBeGreaterThan(binary[0].area);
  });

  test('has a front that beats or equals every other candidate, and that nothing beats', () => {
    const covers = (a, b) => a.area <= b.area && a.delayPs <= b.delayPs;
    const best = candidates.filter(({ id }) => front.includes(id));
    expect(best).toEqual(candidates.filter(({ onFront }) => onFront));
    expect(candidates.filter((other) => !best.some((point) => covers(point, other)))).toEqual([]);
    expect(best.filter((point) => candidates.some((other) => covers(other, point) && !covers(point, other)))).toEqual(
      [],
    );
  });

  test('is among the candidates, with nothing to edit', () => {
    expect(candidates.filter(({ isCurrent }) => isCurrent)).toMatchObject([
      { id: current, moduli: ['7', '8', '9'], use: { reverse: 'mrc' }, pipeline: 0, edits: [] },
    ]);
  });

  test('becomes each candidate through its edits, which keep comments in their places', () => {
    expectSelectable(exploration);
    const deep = candidates.find((candidate) => candidate.pipeline === 2 && candidate.edits.length === 1);
    expect(applyFix(MAC, deep)).toContain('{ // Multiplies.\n  pipeline 2\n  /// The factors.\n  in a');
  });

  test('compiles to the circuit that was estimated', () => {
    expect(candidates.at(front.at(-1) - 1).optimize).toBe('speed');
    for (const candidate of candidates.filter(({ onFront, optimize }) => onFront && optimize === 'speed')) {
      const { report } = compilePoint(exploration, candidate);
      expect([report.methods, Math.round(report.timing.periodPs)]).toEqual([candidate.methods, candidate.delayPs]);
    }
    expect(compilePoint(exploration, binary[1]).report).toMatchObject({ latency: '2', methods: {} });
  });

  test('has a report with a dot and a row for each candidate, and names as text', () => {
    const title = '</title><script>alert("x")</script>';
    const html = htmlReport(title, [{ ...exploration, title, notes: [title] }]);
    const { document } = parseHTML(html);
    const idsOf = (selector) =>
      [...document.querySelectorAll(selector)].map((node) => Number(node.getAttribute('data-candidate')));
    const ids = candidates.map(({ id }) => id);
    expect(idsOf('tr[data-candidate]')).toEqual(ids);
    expect(idsOf('circle[data-candidate]').sort((a, b) => a - b)).toEqual(ids);
    for (const dot of document.querySelectorAll('circle[data-candidate]')) {
      expect(dot.textContent).toContain(`#${dot.getAttribute('data-candidate')}: `);
    }
    expect(['h1', 'h2', 'p'].map((tag) => document.querySelector(tag).textContent)).toEqual([title, title, title]);
    expect(document.querySelectorAll('script')).toHaveLength(1);
    expect(html).not.toMatch(/\b(src|href)=|url\(|@import/);
  });
});

test.each([
  'moduli 5, 7, 8; redundant 9; redundant 11',
  'moduli 5, 7, 8; redundant 9; redundant trusted 11; range u6',
  'moduli auto; redundant auto; corrects 1',
])('other moduli for `%s` keep the code’s strength', (system) => {
  const text = source(system, 'in a, b: u3; out y = correct(a * b)').replaceAll('\n', '\r\n');
  const overrides = { goal: 'area', methods: { forward: 'table', multiply: 'fold', correct: 'syndrome' } };
  const designs = expectSelectable(exploreDesign(text, 'd', { sets: 2, pipelines: [], overrides }));
  const { distance } = analyze(text).systems[0].redundancy;
  expect(designs).toHaveLength(3);
  for (const { system: other } of designs) expect(other.redundancy.distance).toBeGreaterThanOrEqual(distance);
});

test.each(['\n', '\r\n'])('a new setting gets a line of its own, ended by %j', (end) => {
  const lines = ['system S { moduli 3, 4, 5 }', 'design d over S {', '', '\tin a: u3', '\tout y = a + 1', '}'];
  const text = lines.join(end);
  const { candidates } = exploreDesign(text, 'd', { sets: 0, pipelines: [1] });
  const texts = candidates.map((candidate) => applyFix(text, candidate));
  expect(texts).toContain(lines.toSpliced(2, 0, '\tpipeline 1').join(end));
});

test('moduli stay where a result depends on them, and binary is left out where it has no meaning', () => {
  const { candidates, binary, notes } = exploreDesign(
    source('moduli 3, 4, 5', 'in a: u3; out y = rank(a + 1)'),
    'd',
    FEW,
  );
  expect(new Set(candidates.map(({ moduli }) => moduli.join()))).toEqual(new Set(['3,4,5']));
  expect(binary).toEqual([]);
  expect(notes).toEqual([expect.stringContaining('`rank` depends'), expect.stringContaining('no plain binary form')]);
});

test('other moduli also serve the other designs over the system', () => {
  const text = `${source('moduli 31, 32, 33', 'in a: u2; out y = a + 1')}\ndesign wide over S { in a: u7; out y = a * a }`;
  const exploration = exploreDesign(text, 'd', { sets: 2, pipelines: [] });
  expect(new Set(expectSelectable(exploration).map(({ system }) => system.base.range)).size).toBe(3);
});

test.each([
  ['e', {}, 'there is no design e'],
  ['d', { moduli: [[6n, 9n, 11n]] }, 'not coprime'],
  ['d', { moduli: [[3n, 4n, 5n]] }, 'they hold 60 values, and it needs 241'],
])('exploring %s with %o is refused', (name, options, message) => {
  expect(() => exploreDesign(MAC, name, options)).toThrow(message);
});

describe('moduli for a number of bits', () => {
  test.each([1, 8, 32, 100])('hold %i bits, and each is listed once', (bits) => {
    const { candidates } = exploreBits(bits);
    expect(new Set(candidates.map(({ moduli }) => moduli.join())).size).toBe(candidates.length);
    expect(candidates.length).toBeGreaterThanOrEqual(5);
    for (const { moduli, redundant } of candidates) {
      const [working, all] = [moduli.map(BigInt), [...moduli, ...redundant].map(BigInt)];
      expectSound(working, 2n ** BigInt(bits), all);
      // One fault is detected when the range fits without any one channel.
      for (const modulus of all) expect(product(all) / modulus).toBeGreaterThanOrEqual(2n ** BigInt(bits));
    }
  });

  test('come with their balance, unused range and redundancy', () => {
    const { candidates } = exploreBits(8, { sets: 0, moduli: [[7n, 8n, 9n]] });
    expect(candidates).toMatchObject([
      { residueBits: 10, balance: 0.75, unused: 0.492, redundant: ['5'], redundancy: 0.3 },
    ]);
  });

  test('meet a claim', () => {
    const designs = expectSelectable(exploreBits(12, { corrects: 1, sets: 4 }));
    expect(designs.map(({ system }) => system.redundancy.corrects)).toEqual([1, 1, 1, 1]);
  });
});
