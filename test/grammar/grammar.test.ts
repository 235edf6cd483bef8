import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import grammar from '../../grammar/rns.tmLanguage.json';
import { BUILTIN_DOCS } from '../../server/src/analysis/builtin-docs';
import { KEYWORDS } from '../../server/src/syntax/tokens';

const wordsOf = (rules: unknown) => new Set(JSON.stringify(rules).replaceAll('\\\\b', ' ').match(/\w+/g));

test('the grammar gives the scopes that the fixture marks', () => {
  const runner = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [runner, '--grammar', 'grammar/rns.tmLanguage.json', 'test/grammar/scopes.rns.txt'],
    { encoding: 'utf8' },
  );
  expect(stdout + stderr).toContain('run successfuly');
  expect(status).toBe(0);
});

test('the grammar knows every keyword of the parser', () => {
  const known = wordsOf(grammar.repository);
  expect([...KEYWORDS.keys()].filter((word) => !known.has(word))).toEqual([]);
});

test('the grammar knows every built-in', () => {
  const known = wordsOf(grammar.repository.calls);
  expect(BUILTIN_DOCS.map(({ name }) => name).filter((name) => !known.has(name))).toEqual([]);
});
