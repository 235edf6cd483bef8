import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { analyze } from '../../server/src/analysis/analyze';
import { PROGRAMS } from '../../server/src/tools/programs';
import { SIMULATORS } from '../../server/src/tools/simulators';
import snippets from '../../snippets/rns.json';

const { commands, configuration, walkthroughs } = manifest.contributes;
const read = (file: string) => readFileSync(file, 'utf8');
const problemsOf = (text: string) => analyze(text).diagnostics.map(({ message }) => message);

test('menus and the walkthrough name only commands that exist', () => {
  const { menus, keybindings } = manifest.contributes;
  const used = JSON.stringify([menus, keybindings, walkthroughs]).match(/\brns\.\w+/g) ?? [];
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining([...new Set(used)]));
});

test('there is a setting for every tool and simulator, and none of them applies in an untrusted workspace', () => {
  const tools = Object.keys(PROGRAMS).map((name) => `rns.tools.${name}`);
  expect(Object.keys(configuration.properties)).toEqual(expect.arrayContaining(tools));
  expect(manifest.capabilities.untrustedWorkspaces.restrictedConfigurations).toEqual(expect.arrayContaining(tools));
  expect(configuration.properties['rns.simulator'].enum).toEqual(['auto', ...Object.keys(SIMULATORS)]);
});

test('the docs name every command and setting, and their pictures exist', () => {
  const page = read('docs/vscode.md');
  const names = [...commands.map(({ command }) => command), ...Object.keys(configuration.properties)];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  expect(page.match(/images\/[\w-]+\.png/g)?.filter((image) => !existsSync(`docs/${image}`))).toEqual([]);
});

test.each(readdirSync('client/templates'))('the template %s is clean, and its tests pass', (name) => {
  const { diagnostics, tests } = analyze(read(`client/templates/${name}`));
  expect(diagnostics).toEqual([]);
  expect(tests.length).toBeGreaterThan(0);
  expect(tests.filter(({ passed }) => !passed)).toEqual([]);
});

test("the walkthrough's code is clean", () => {
  const code = (page: string) => /```rns\n([^`]*)```/.exec(read(`media/walkthrough/${page}.md`))?.[1] ?? 'no code';
  expect(problemsOf(code('design').replace('  in a', `${code('verilog')}  in a`))).toEqual([]);
});

/** With every placeholder at its default. */
function expand(name: keyof typeof snippets): string {
  let text = snippets[name].body.join('\n').replaceAll('$0', '');
  while (text.includes('${')) text = text.replace(/\$\{\d+:([^{}]*)\}/g, '$1');
  return text;
}

const inDesign = (text: string) => `${expand('System')}\ndesign d over S {\nin a, b: u4\n${text}\n}`;
const overSystem = (text: string) => `${text}\n${expand('Design')}`;
const SNIPPET_PLACES: Record<keyof typeof snippets, (text: string) => string> = {
  System: overSystem,
  'System of 2^n - 1, 2^n, 2^n + 1': overSystem,
  'Redundant system': (text) => text,
  Design: (text) => `${expand('System')}\n${text}`,
  Test: (text) => inDesign(`out y = a * b\n${text}`),
  Function: (text) => `${text}\nassert mac(2, 3, 4) == 10`,
  Register: (text) => inDesign(`${text}\nout y = acc + a + b`),
  'Sum over a range': (text) => `assert ${text} == 6`,
  'FIR filter': (text) => inDesign(`${text}\nout z = b`),
};

test.each(Object.keys(snippets) as (keyof typeof snippets)[])('the snippet "%s" is clean as it comes', (name) => {
  expect(problemsOf(SNIPPET_PLACES[name](expand(name)))).toEqual([]);
});
