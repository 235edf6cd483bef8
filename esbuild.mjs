// Bundles the product into dist/. `node esbuild.mjs cli server` builds only the bundles named.
import { chmod, mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './scripts/notices.mjs';

const root = import.meta.dirname;

/** Every server/src/…/NAME.worker.ts becomes dist/NAME.worker.js, beside the bundle that starts it. */
async function workerEntries() {
  const files = await readdir(path.join(root, 'server/src'), { recursive: true });
  return files
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => ({ name: path.basename(file, '.ts'), source: path.join('server/src', file) }));
}

const entries = [
  { name: 'extension', source: 'client/src/extension.ts' },
  { name: 'server', source: 'server/src/lsp/main.ts' },
  { name: 'cli', source: 'server/src/cli/main.ts', executable: true },
  { name: 'library', source: 'server/src/library/index.ts', types: 'server/src/library/api.d.ts' },
  ...(await workerEntries()),
  { name: 'webview/datapath', source: 'client/webview/datapath/main.ts', inBrowser: true },
  { name: 'webview/explore', source: 'client/webview/explore/main.ts', inBrowser: true },
  { name: 'webview/style', source: 'client/webview/style.css', inBrowser: true },
];

/** A process that is reading the old bundle never sees half of the new one. */
async function replaceFile(file, text, mode) {
  const temporary = `${file}.${process.pid}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(temporary, text);
  await chmod(temporary, mode);
  await rename(temporary, file);
}

async function bundle({ name, source, executable, types, inBrowser }) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [source],
    outfile: `dist/${name}.${source.endsWith('.css') ? 'css' : 'js'}`,
    bundle: true,
    platform: inBrowser ? 'browser' : 'node',
    // VS Code 1.91 is built on this Chromium.
    target: inBrowser ? 'chrome122' : 'node20',
    // Yosys is an ES module that loads its WebAssembly from its own folder, so it ships as a package.
    external: ['vscode', '@yowasp/yosys'],
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const [{ path: file, text }] = outputFiles;
  const shebang = executable && !text.startsWith('#!') ? '#!/usr/bin/env node\n' : '';
  await replaceFile(file, shebang + text, executable ? 0o755 : 0o644);
  if (types) await replaceFile(path.join(root, `dist/${name}.d.ts`), await readFile(path.join(root, types)), 0o644);
  return Object.keys(metafile.inputs);
}

const wanted = process.argv.slice(2);
const unknown = wanted.filter((name) => !entries.some((entry) => entry.name === name));
if (unknown.length > 0) {
  console.error(`No bundle is named ${unknown.join(', ')}. Choose from ${entries.map((e) => e.name).join(', ')}.`);
  process.exit(2);
}

const chosen = entries.filter(({ name }) => wanted.length === 0 || wanted.includes(name));
const results = await Promise.allSettled(chosen.map(bundle));
for (const { status, reason } of results) {
  if (status === 'fulfilled') continue;
  // esbuild has already printed its own errors.
  if (!reason.errors) console.error(reason);
  process.exitCode = 1;
}

if (wanted.length === 0 && !process.exitCode) {
  const inputs = results.flatMap(({ value }) => value);
  await replaceFile(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), await thirdPartyNotices(root, inputs), 0o644);
}
