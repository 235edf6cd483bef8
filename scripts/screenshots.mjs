// Installs the .vsix in a real editor and photographs it. Needs code-server and chromium on PATH.
// With `--all DIR` it takes every scene in a dark, a light and a high-contrast theme; otherwise those that the docs show.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { startWorkbench } from '../test/vscode/workbench.mjs';
import { EditorPage } from './screenshots/editor-page.mjs';
import { FILES, SCENES } from './screenshots/scenes.mjs';

const SETTINGS = {
  'window.autoDetectColorScheme': true,
  'workbench.preferredDarkColorTheme': 'Dark Modern',
  'workbench.preferredLightColorTheme': 'Light Modern',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.fontFamily': 'DejaVu Sans Mono',
  'editor.fontSize': 13,
  'breadcrumbs.enabled': false,
  'window.commandCenter': false,
  'window.title': 'Residua',
  'workbench.layoutControl.enabled': false,
  'rns.simulator': 'builtin',
};

const VIEWPORT = { width: 1100, height: 620 };

/** The editor follows the browser's preferences, and has a class for each kind of theme. */
const THEMES = {
  dark: { media: { colorScheme: 'dark', forcedColors: 'none' }, kind: 'vs-dark' },
  light: { media: { colorScheme: 'light', forcedColors: 'none' }, kind: 'vs' },
  contrast: { media: { colorScheme: 'dark', forcedColors: 'active' }, kind: 'hc-black' },
};

const root = path.dirname(import.meta.dirname);
const { values, positionals } = parseArgs({ options: { all: { type: 'string' } }, allowPositionals: true });
const output = values.all ?? path.join(root, 'docs/images');
const scenes = SCENES.filter(({ name, inDocs }) =>
  positionals.length > 0 ? positionals.includes(name) : values.all || inDocs,
);

const scratch = mkdtempSync(path.join(os.tmpdir(), 'rns-screenshots-'));
const [vsix, folder] = ['residua.vsix', 'designs'].map((name) => path.join(scratch, name));
execFileSync(process.execPath, [process.env.npm_execpath, 'run', 'package', '--', '--out', vsix], { cwd: root });
mkdirSync(output, { recursive: true });
mkdirSync(folder);
for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(folder, name), text);

const workbench = await startWorkbench({ vsix, settings: SETTINGS, viewport: VIEWPORT });
const editor = new EditorPage(workbench.page);

async function photograph({ name, arrange, viewport = VIEWPORT }) {
  try {
    await workbench.page.setViewportSize(viewport);
    await editor.reset();
    for (const theme of values.all ? Object.keys(THEMES) : ['dark']) {
      await workbench.page.emulateMedia(THEMES[theme].media);
      await editor.waitFor(`.monaco-workbench.${THEMES[theme].kind}`);
      if (theme === 'dark') await arrange(editor);
      await editor.screenshot(path.join(output, values.all ? `${name}-${theme}.png` : `${name}.png`));
    }
  } catch (error) {
    mkdirSync(path.join(root, '.cache'), { recursive: true });
    const picture = path.join(root, '.cache', `failed-${name}.png`);
    await editor.screenshot(picture);
    console.error(`${name}: ${error.message}\nThe editor as it was: ${picture}`);
    process.exitCode = 1;
  }
}

try {
  await workbench.open({ folder });
  await editor.waitFor('.explorer-folders-view .monaco-list-row');
  for (const scene of scenes) await photograph(scene);
} finally {
  await workbench.stop();
  rmSync(scratch, { recursive: true, force: true });
}
