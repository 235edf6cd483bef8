// Bundles and runs the benchmarks: `npm run bench -- --help`.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = path.dirname(import.meta.dirname);
const outfile = path.join(root, '.cache', 'bench', `main.cjs`);
await build({
  entryPoints: [path.join(root, 'bench', 'main.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  external: ['@yowasp/yosys', 'esbuild', '@observablehq/plot', 'linkedom', 'prettier'],
  logLevel: 'warning',
});
process.chdir(root);
await import(pathToFileURL(outfile).href);
