import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Figure } from './tables';

const FOLDER = 'bench/results';

/** One measured circuit. `version` is `speed` or `area` for `auto` with that goal, a method, or a baseline. */
export interface Result extends Figure {
  readonly block: string;
  readonly version: string;
  readonly methods?: string;
}

export function readResults(suite: string): Result[] {
  const file = `${FOLDER}/${suite}.csv`;
  const rows = existsSync(file) ? parse(readFileSync(file), { from: 2 }) : [];
  return rows.map(([block, version, area, delay, methods]) => ({
    block,
    version,
    area: Number(area),
    delayPs: Number(delay),
    methods,
  }));
}

export function writeResults(suite: string, results: readonly Result[]): void {
  const rows = results.map((r) => [r.block, r.version, r.area, r.delayPs, r.methods?.replaceAll(',', ' ')].join(','));
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/${suite}.csv`, ['block,version,area_um2,delay_ps,methods', ...rows, ''].join('\n'));
}
