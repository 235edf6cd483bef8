import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { BUILTIN_DOCS } from '../../server/src/analysis/builtin-docs';
import { evaluateExpression } from '../../server/src/analysis/expression';
import { Model } from '../../server/src/model/model';
import { OVERSIZED } from './oversized';
import { applyFix, codesOf, designOf, examplesIn, readDoc, source } from './support';

/** For a longer search: RNS_FUZZ_RUNS=200000 RNS_FUZZ_SEED=7 npx vitest run test/analysis/robustness */
const FUZZ = { numRuns: Number(process.env.RNS_FUZZ_RUNS ?? 1000), seed: Number(process.env.RNS_FUZZ_SEED ?? 1) };

describe('past a limit there is a clear error', () => {
  test.each(Object.entries(OVERSIZED))('%s', (_, text) => {
    expect(new Set(codesOf(text))).toEqual(new Set(['limit-exceeded']));
  });
});

describe('large real designs are within the limits', () => {
  test('a long chain of names', () => {
    const chain = Array.from({ length: 10_000 }, (_, i) => `let v${i + 1} = v${i} + 1`).join('\n');
    const design = designOf('moduli 255, 256, 257', `in v0: u8\n${chain}\nout y = v10000`);
    expect(new Model(design).step([5n]).outputs).toEqual([10_005n]);
  });

  test('a filter of 4096 taps', () => {
    const body = 'const h = [i % 9 for i in 0..4095]; in x: u8; out y = sum(h[i] * delay(x, i) for i in 0..4095)';
    expect(designOf('moduli 255, 256, 257', body).registers).toHaveLength(4095);
  });

  test('the longest expression that the parser takes', () => {
    expect(codesOf(`assert ${Array(498).fill(1).join(' + ')} == 498`)).toEqual([]);
  });
});

function checkSurvives(text) {
  const { diagnostics, designs, file } = analyze(text);
  if (!diagnostics.some(({ severity, code }) => severity === 'error' || code === 'no-outputs')) {
    expect(designs).toHaveLength(file.statements.filter(({ kind }) => kind === 'design').length);
  }
  for (const { span, message, help, fixes = [] } of diagnostics) {
    expect(span.start >= 0 && span.start <= span.end && span.end <= text.length, message).toBe(true);
    expect(message + help).not.toMatch(/undefined|NaN|\[object/);
    for (const fix of fixes) expect(applyFix(text, fix)).not.toBe(text);
  }
  for (const design of designs) new Model(design).step(design.inputs.map(({ interval }) => interval.low));
}

describe('no text breaks the checker', () => {
  test('the examples of the manual, with words moved about', () => {
    const examples = ['language.md', 'diagnostics.md'].flatMap((page) => examplesIn(readDoc(page)));
    const texts = examples.map((example) => example.match(/\w+\s*|\.\.|=>|[^]/g));
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...new Set(texts.flat())));
    const edited = fc
      .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }))
      .map(([words, edits]) =>
        edits
          .reduce((result, [at, cut, word]) => result.toSpliced(at % (result.length + 1), cut, word), words)
          .join(''),
      );
    fc.assert(fc.property(edited, checkSurvives), FUZZ);
  });

  const leaf = fc.constantFrom(
    ...'a b c w r 0 1 3 -1 600 true [] [1,2] (0..2) u4 S(1,2,3) S(1,1,1,1,2) T(1)'.split(' '),
  );
  const callee = fc.constantFrom('S', 'T', 'f', ...BUILTIN_DOCS.map(({ name }) => name));
  const operator = fc.constantFrom(...'+ - * / % ** ^ << >> < == != && || ..'.split(' '));
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.tuple(callee, tie('expression')).map(([name, arg]) => `${name}(${arg})`),
      fc.tuple(callee, fc.array(tie('expression'), { maxLength: 3 })).map(([name, args]) => `${name}(${args})`),
      fc.tuple(tie('expression'), operator, tie('expression')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(tie('expression'), leaf, tie('expression')).map(([c, a, b]) => `(${c} ? ${a} : ${b})`),
      fc.tuple(leaf, tie('expression')).map(([list, index]) => `${list}[${index}]`),
      fc.tuple(tie('expression'), leaf).map(([element, list]) => `[${element} for a in ${list}]`),
    ),
  }));
  const system = fc.constantFrom(
    'moduli 7, 8, 9',
    'moduli 7, 8, 9; signed; redundant 11, 13',
    'moduli 7, 8, 9; range 5..99',
    'moduli 6, 8',
  );

  test('well-formed expressions of any kind, in any place', () => {
    const place = fc.constantFrom('out y =', 'out y: rns =', 'out y = 1; eval', 'out y = q; reg q: u4 = 0; next q =');
    const check = (moduli, statement, text) => {
      const declarations = 'in a: u2; in b: rns; in c: bool; in w: u3[3]; reg r: 5..9 = 5; next r = r';
      const file = `fn f(v) = v + 1; system T { moduli 5 }\n${source(moduli, `${declarations}\n${statement} ${text}`)}`;
      checkSurvives(file);
      const { fact, diagnostics } = evaluateExpression(analyze(file), text, { offset: file.length - 1 });
      expect(fact === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    };
    fc.assert(fc.property(system, place, expression, check), FUZZ);
  });
});
