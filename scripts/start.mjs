// `npm start`: installs what is missing, builds, generates an example's Verilog and simulates it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const EXAMPLE = 'examples/dot_product.rns';
const root = path.dirname(import.meta.dirname);

function step(title, args) {
  console.log(`\n> ${title}`);
  const { status, error } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(path.join(root, 'node_modules', name, 'package.json')));
}

if (!isInstalled()) {
  // npm's own script, because on Windows `npm` is a batch file that needs a shell.
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Run this script with `npm start`.');
  step('npm ci', [npm, 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}
step('npm run build', ['esbuild.mjs']);
step(`rns build ${EXAMPLE}`, ['dist/cli.js', 'build', EXAMPLE]);
step(`rns sim ${EXAMPLE}`, ['dist/cli.js', 'sim', EXAMPLE]);
