import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { BUILTIN_DOCS } from '../../server/src/analysis/builtin-docs';
import { DIAGNOSTIC_CODES } from '../../server/src/source/codes';
import { LIMITS } from '../../server/src/source/limits';
import { MAX_EXPRESSION_HEIGHT, MAX_NESTING } from '../../server/src/syntax/limits';
import { applyFix, codesOf, examplesIn, readDoc } from './support';

describe('the page of diagnostics', () => {
  const sections = readDoc('diagnostics.md').split(/^## /m).slice(1);
  const entries = sections.map((section) => [section.split('\n')[0], examplesIn(section)[0]]);

  test('has an entry for every code', () => {
    expect(entries.map(([code]) => code).sort()).toEqual(Object.keys(DIAGNOSTIC_CODES).sort());
  });

  test.each(entries)('%s is all that its example raises, and each fix removes it', (code, example) => {
    const { diagnostics } = analyze(example);
    expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
    expect(diagnostics[0].help).not.toBe('');
    for (const fix of diagnostics[0].fixes ?? [])
      expect(codesOf(applyFix(example, fix)), fix.title).not.toContain(code);
  });
});

describe('the language manual', () => {
  const manual = readDoc('language.md');

  test.each(examplesIn(manual))('has a clean example: %#', (example) => {
    expect(analyze(example).diagnostics).toEqual([]);
  });

  test('names every built-in', () => {
    expect(BUILTIN_DOCS.map(({ name }) => name).filter((name) => !manual.includes(`\`${name}(`))).toEqual([]);
  });

  test('states every limit', () => {
    const stated = [...manual.split('## Limits')[1].matchAll(/\| ([\d,]+) +\|$/gm)].map((match) =>
      Number(match[1].replaceAll(',', '')),
    );
    expect(stated).toEqual(expect.arrayContaining([...Object.values(LIMITS), MAX_NESTING, MAX_EXPRESSION_HEIGHT]));
  });
});
