import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { evaluateExpression } from '../../server/src/analysis/expression';
import { compileDesign } from '../../server/src/compiler/compile';
import { codeActions } from '../../server/src/lsp/features/code-actions';
import { inlayHints } from '../../server/src/lsp/features/inlay-hints';
import { spellModulus } from '../../server/src/moduli/spelling';
import { applyFix, codesOf, designOf, errorsOf, examplesIn, readDoc, source } from '../analysis/support';
import { openFile, URI } from '../lsp/fixture';
import { expectAgreement } from '../support/simulate';
import { expectSound, product } from './support';

const auto = (system, body) => designOf(`moduli auto; ${system}`, body);
const PRODUCT = 'in a, b: u8; out y = a * b';

describe('the chosen moduli', () => {
  test.each([1, 2, 3, 4, 5, 6, 7, 9, 12, 16, 23, 32, 47, 64, 200, 2048])('hold %i bits, with few to spare', (bits) => {
    const { moduli } = auto('', `in a: u${bits}; out y = delay(a, 1)`).system;
    expectSound(moduli, 2n ** BigInt(bits));
    expect(product(moduli)).toBeLessThan(2n ** BigInt(Math.ceil(bits * 1.1) + 7));
  });

  // {7, 8, 9} holds 504 values, and {31, 32, 33} holds 32736.
  test.each([
    ['', '0..503', 504n],
    ['', '0..504', 505n],
    ['signed', '-16368..16367', 32736n],
    ['signed', '-16368..16368', 32737n],
    ['signed', '-16369..0', 32738n],
  ])('hold the ends of %s %s', (system, type, values) => {
    expectSound(auto(system, `in a: ${type}; out y = delay(a, 1)`).system.moduli, values);
  });

  test('hold a `range`, a register’s type, and what every design reads', () => {
    expectSound(auto('range u40', PRODUCT).system.moduli, 2n ** 40n);
    expectSound(auto('', 'in a: u2; reg r: u30 = 0; next r = a; out y = r == 1').system.moduli, 2n ** 30n);
    const analysis = analyze(`design wide over S { in a: u20; out y = a * a }\n${source('moduli auto', PRODUCT)}`);
    expect(analysis.designs).toHaveLength(2);
    expectSound(analysis.systems[0].moduli, (2n ** 20n - 1n) ** 2n + 1n);
  });

  test('need not hold what is never read', () => {
    const { moduli } = auto('', 'in a, b: u32; out y = assume(a * b, u8)').system;
    expect(product(moduli)).toBeLessThan(2n ** 12n);
  });

  test('are many and narrow for a long filter, and few and special for converters', () => {
    const taps = '((i * i * 7919 + i * 104729 + 12345) % 65536 - 32768)';
    const filter = auto('signed', `optimize area; in x: s16; out y = sum(${taps} * delay(x, i) for i in 0..127)`);
    expect(filter.system.moduli.length).toBeGreaterThanOrEqual(6);
    const [minus, plus] = auto('', 'in a, b: u36; out y = a + b').system.moduli.filter((modulus) => modulus % 2n);
    expect([plus - minus, minus & (minus + 1n)]).toEqual([2n, 0n]);
  });

  test('follow the goal', () => {
    const body = 'in a, b: u12[8]; out y = sum(a[i] * b[i] for i in 0..7)';
    const [fast, small] = ['speed', 'area'].map((goal) => auto('', `optimize ${goal}; ${body}`).system.moduli);
    expect(small.length).toBeGreaterThan(fast.length);
    expect(analyze(source('moduli auto', body), { goal: 'area' }).systems[0].moduli).toEqual(small);
  });

  test.each([
    'multiply = index',
    'multiply = montgomery',
    'reverse = special',
    'reverse = mrc_table',
    'reverse = pow2',
  ])('suit `use %s`', (choice) =>
    expectSound(auto('', `use ${choice}; in a, b: u12; out y = a * b`).system.moduli, 4095n ** 2n + 1n),
  );

  test('do not depend on names, comments, or the searches before', () => {
    const first = auto('', 'in a, b: u9; out y = a * b + 3').system.moduli;
    for (let n = 0; n < 70; n++) auto('', `in a: 0..${n + 1}; out y = delay(a, 1)`);
    expect(auto('', '// Again.\nin p, q: u9; out r = p * q + 3').system.moduli).toEqual(first);
  });

  test('exist for a system with no design, and can be asked about from outside the file', () => {
    const analysis = analyze('system S { moduli auto; range u16 }');
    const { moduli } = analysis.systems[0];
    expectSound(moduli, 65536n);
    const { fact } = evaluateExpression(analysis, 'residues(1000)');
    expect(fact.elements.map(({ value }) => value)).toEqual(moduli.map((modulus) => 1000n % modulus));
  });
});

describe('with check channels', () => {
  /** The fewest untrusted channels in which 0 and another legal gap differ. */
  function distanceOf({ moduli, legal, redundancy }) {
    let least = Infinity;
    for (let gap = 1n; gap <= legal.high - legal.low; gap++) {
      if (redundancy.trusted.some((channel) => gap % moduli[channel] !== 0n)) continue;
      least = Math.min(least, moduli.filter((modulus) => gap % modulus !== 0n).length);
    }
    return least;
  }

  test.each([
    ['redundant auto', 2],
    ['redundant auto; corrects 1', 3],
    ['redundant auto; corrects 2; range u13', 5],
    ['redundant trusted auto; corrects 1', 3],
    ['redundant 16, 19; corrects 1', 3],
    ['redundant 32; redundant auto; detects 3; signed', 4],
  ])('`%s` has distance %i', (system, distance) => {
    const design = auto(system, 'in a, b: u6; out y = correct(a * b)');
    expectSound(design.system.base.moduli, 63n * 63n + 1n, design.system.moduli);
    expect(distanceOf(design.system)).toBeGreaterThanOrEqual(distance);
  });

  test('the type of a corrected value does not follow the choice', () => {
    const { outputs } = auto('redundant auto; corrects 1; signed', 'in a: s6; in b: u4; out y = correct(a * b)');
    expect(outputs[0].interval).toEqual({ low: -480n, high: 465n });
  });

  test('`overflows` gets moduli that can show it', () => {
    const { moduli } = auto('redundant auto; range u8', 'in a, b: u12; out y = overflows(a * b)').system;
    expect(product(moduli)).toBeGreaterThan(4095n ** 2n);
  });
});

describe('errors', () => {
  const calls = [
    'wrap',
    'inverse',
    'residues',
    'digits',
    'rank',
    'normalized_rank',
    'core',
    'diagonal',
    'pirlo',
    'interval_index',
  ];

  test.each([
    ...calls.map((name) => ['', `in a: u4; out y = ${name}(a * a)`]),
    ['', 'in a: rns u8; out y = a'],
    ['', 'in a: u8; out y: rns = a'],
    ['', 'in a: u8; out y = a + S(1, 1, 1)'],
    ['', 'in a: u8; reg r: rns = 0; next r = a; out y = r'],
    ['', 'in a: u8; const k = residues(100)[0]; out y = a + k'],
    ['redundant auto', 'in a: u8; out y = fault_mask(a + 1)'],
    ['redundant auto', 'in a: u8; out y = correct(a + 1, 1)'],
    ['redundant auto', 'in a: u8; out y = overflows(a + 1)'],
  ])('what depends on the choice is refused, until it is pinned: %s %s', (system, body) => {
    const text = source(`moduli auto; ${system}`, body);
    const { diagnostics } = analyze(text);
    expect(diagnostics.map(({ code }) => code)).toEqual(['needs-fixed-moduli']);
    expect(codesOf(applyFix(text, diagnostics[0].fixes[0]))).not.toContain('needs-fixed-moduli');
  });

  test.each([
    ['', 'in a, b: u8; out y = a - b', 'negative-value'],
    ['range s8', 'in a: u4; out y = a + 1', 'negative-value'],
    ['range u8', PRODUCT, 'range-overflow'],
  ])('`%s` with %s is a %s that its fix removes', (system, body, code) => {
    const text = source(`moduli auto; ${system}`, body);
    const { diagnostics } = analyze(text);
    expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
    expect(codesOf(applyFix(text, diagnostics[0].fixes[0]))).toEqual([]);
  });

  test.each([
    ['', 'in a: u9000; out y = a * a', 'limit-exceeded'],
    ['range u20000', PRODUCT, 'limit-exceeded'],
    ['redundant auto; corrects 200', PRODUCT, 'limit-exceeded'],
    ['redundant 3; corrects 1', 'in a: u8; out y = correct(a + 1)', 'false-claim'],
    ['redundant 6, 9', PRODUCT, 'not-coprime'],
    ['', `use multiply = montgomery; use reverse = special; ${PRODUCT}`, 'method-not-applicable'],
    ['redundant auto', 'in a: u8; out y = correct(a + 1) + 1', 'range-overflow'],
    ['', 'in a: u8; out y = a * b', 'unknown-name'],
  ])('`%s` with %s is a %s', (system, body, code) => {
    expect(codesOf(source(`moduli auto; ${system}`, body))).toContain(code);
  });

  test('a remainder by a modulus that happens to be chosen still has to fit', () => {
    const verdicts = [2, 4, 8, 16, 7, 9, 15].map((m) =>
      codesOf(source('moduli auto; range u8', `in a: u8; out y = (a * a) % ${m}`)),
    );
    expect(verdicts).toEqual(Array(7).fill(['range-overflow']));
  });
});

describe('in the editor', () => {
  const text =
    'system S {\n  moduli auto\n  redundant auto\n  corrects 1\n}\ndesign d over S { in a, b: u5; out y = correct(a * b) }\n';
  const file = openFile(text);
  const at = (word) => ({ start: text.indexOf(word), end: text.indexOf(word) });

  test('hints show the choice', () => {
    const { base, redundancy } = file.analysis.systems[0];
    const hints = inlayHints(file, { start: 0, end: text.indexOf('}') });
    expect(hints.map(({ position, label }) => [position.line, label])).toEqual([
      [1, `= ${base.moduli.join(', ')}`],
      [2, `= ${redundancy.moduli.join(', ')}`],
    ]);
  });

  test('pinning keeps the circuit', () => {
    expect(codeActions(file, at('corrects'))).toEqual([]);
    const [action] = codeActions(file, at('auto'), ['refactor']);
    const edits = action.edit.changes[URI].map(({ range, newText }) => ({ span: file.spanOf(range), text: newText }));
    const pinned = applyFix(text, { edits });
    expect(pinned).toMatch(/^system S {\n {2}moduli [\d, ]+\n {2}range 0\.\.961\n {2}redundant [\d, ]+\n/);
    const logicOf = (version) => compileDesign(analyze(version).designs[0], version).verilog.replace(/\/\/.*/g, '');
    expect(logicOf(pinned)).toBe(logicOf(text));
  });

  test.each([
    5n,
    65537n,
    2n ** 17n,
    2n ** 17n - 1n,
    2n ** 40n + 9999n,
    2n ** 40n - 9999n,
    2n ** 40n + 10000n,
    3n ** 50n,
  ])('%s is spelt so that it reads back', (modulus) =>
    expect(analyze(`eval ${spellModulus(modulus)}`).evals[0].fact.value).toBe(modulus),
  );
});

test('the manual’s example is clean', () => {
  expect(examplesIn(readDoc('explore.md')).map((example) => errorsOf(analyze(example)))).toEqual([[]]);
});

test('the circuits over chosen moduli compute the integers', async () => {
  await expectAgreement(
    `system A { moduli auto; signed }
    system B { moduli auto; redundant auto; corrects 1 }
    design mixed over A {
      in a, b: s7
      out y = clamp((a * b - delay(a, 2)) / 3, -99, 99); out low = (a * b) % 32
      test "ends" { a = -64, b = -64 => y = 99, low = 0; a = 5, b = -7 => y = -12, low = 29 }
    }
    design guarded over B { in a, b: u4; out y = correct(a * b); test "top" { a = 15, b = 15 => y = 225 } }`,
    { vectors: 100 },
  );
});
