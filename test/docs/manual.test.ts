import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../server/src/library';
import { rns, scratch } from '../support/cli';
import { blocksOf, commandsOf } from '../support/markdown';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : []))];

test('the design in the README checks, and its test passes', () => {
  const { text } = blocksOf('README.md').find(({ kind }) => kind === 'rns');
  expect(check(text)).toMatchObject({ diagnostics: [], tests: [{ passed: true }] });
});

test('each command of the tutorial prints what the page shows, up to an ellipsis', async () => {
  const cwd = scratch();
  let commands = 0;
  for (const { kind, text } of blocksOf('docs/tutorial.md')) {
    if (kind === 'rns') writeFileSync(path.join(cwd, 'filter.rns'), text);
    for (const { line, shown } of commandsOf({ kind, text })) {
      const { stdout, stderr } = await rns(
        line
          .match(/"[^"]*"|\S+/g)
          .slice(1)
          .map((word) => word.replaceAll('"', '')),
        { cwd },
      );
      expect((stderr + stdout).replaceAll(path.sep, '/'), line).toContain(shown.split('…')[0]);
      commands++;
    }
  }
  expect(commands).toBe(6);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const prose = readFileSync(page, 'utf8').replace(/```[^]*?```|`[^`\n]*`/g, '');
  const broken = [...prose.matchAll(/\]\(([^):]+)\)/g)].filter(([, link]) => {
    const [file, anchor] = link.split('#');
    const target = file === '' ? page : path.join(path.dirname(page), file);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([, link]) => link)).toEqual([]);
});
