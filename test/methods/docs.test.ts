import { readFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { METHOD_KINDS } from '../../server/src/design/design';
import { METHODS } from '../../server/src/methods/catalog';
import { rns, ROOT } from '../support/cli';
import { valueOf } from './expressions';

const PAGE = path.join(ROOT, 'docs/methods.md');
const page = readFileSync(PAGE, 'utf8');

function tableOf(kind) {
  const rows = METHODS[kind].map(({ name, summary, formula, needs, goodFor }) =>
    [`\`${name}\``, `${summary} \`${formula}\``, needs, goodFor].map((cell) => cell.replaceAll('|', '\\|')),
  );
  const lines = [['Method', 'How', 'Needs', 'Good for'], ['---', '---', '---', '---'], ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

test('the page lists every method as the catalog describes it, and shows a real trace', async () => {
  let updated = page;
  for (const kind of METHOD_KINDS) {
    const table = new RegExp(`(<!-- ${kind} -->\n)(\n<!-- prettier-ignore -->\n(\\|.*\n)+)?`);
    expect(updated).toMatch(table);
    updated = updated.replace(table, (_, marker) => `${marker}\n<!-- prettier-ignore -->\n${tableOf(kind)}`);
  }
  const [example, command] = /```console\n\$ rns (.*)\n[^`]*```/.exec(page);
  const { stdout } = await rns(command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', '')));
  updated = updated.replace(example, () => `\`\`\`console\n$ rns ${command}\n${stdout}\`\`\``);
  await expect(await format(updated, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(PAGE);
});

test("the characteristics' examples are right", () => {
  const rows = [...page.matchAll(/^\| `(\w+)\(x\)` .*\| (\S.*?) +\|$/gm)];
  expect(rows).toHaveLength(7);
  for (const [, name, value] of rows) {
    expect(String(valueOf('moduli 3, 5, 7', `${name}(S(1, 2, 3))`)), name).toBe(value.replace(/[[\] ]/g, ''));
  }
});
