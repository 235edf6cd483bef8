import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { table } from '../report/markdown';

const RESULTS = 'bench/results/speed.json';

/** What each topic's `measure` gives a list of. */
export interface Measurement {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly target: string;
}

function recorded(): Record<string, Measurement[]> {
  return existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
}

/** Each topic runs in a process of its own, so that none finds another's caches warm. */
export async function runSpeed(only?: RegExp): Promise<void> {
  execFileSync(process.execPath, ['esbuild.mjs'], { stdio: 'inherit' });
  const topics = readdirSync('bench/speed').map((file) => file.replace(/\.ts$/, ''));
  for (const topic of topics.filter((name) => name !== 'run' && (only?.test(name) ?? true))) {
    const outfile = `.cache/bench/${topic}.cjs`;
    const contents = `import { measure } from './bench/speed/${topic}'; measure().then((all) => console.log(JSON.stringify(all)));`;
    await build({
      stdin: { contents, resolveDir: '.' },
      outfile,
      bundle: true,
      platform: 'node',
      external: ['@yowasp/yosys'],
    });
    const output = execFileSync(process.execPath, [outfile], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const measured = (JSON.parse(output) as Measurement[]).map((each) => ({
      ...each,
      value: Number(each.value.toPrecision(3)),
    }));
    writeFileSync(RESULTS, `${JSON.stringify({ ...recorded(), [topic]: measured }, undefined, 2)}\n`);
    for (const { name, value, unit, target } of measured)
      console.log(`${topic}: ${name}: ${value} ${unit} (${target})`);
  }
}

export function speedTable(): string {
  const rows = Object.values(recorded()).flatMap((all) =>
    all.map(({ name, value, unit, target }) => [name, `${value} ${unit}`, target]),
  );
  return table(['What', 'Measured', 'Goal'], rows);
}
