import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { version } from '../../../package.json';
import type { CompiledDesign } from '../compiler/compile';
import type { Synthesis } from '../explore/exploration';
import { createFolder, replaceFiles } from './files';
import { findProgram } from './programs';
import { synthesizeIce40 } from './synthesis/ice40';
import type { Liberty } from './synthesis/liberty';
import { synthesizeCells } from './synthesis/standard-cells';
import type { ToolOptions } from './synthesis/yosys';

export interface CachedOptions extends ToolOptions {
  /** A folder; without one, nothing is kept. */
  readonly cache?: string;
  /** Without one, the target is an FPGA. */
  readonly liberty?: Liberty;
}

/** Where the system keeps a user's caches. */
export function defaultCache(): string {
  const { RNS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? path.join('Library', 'Caches') : '.cache';
  return RNS_CACHE || path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(homedir(), usual), 'residua', 'synthesis');
}

/** Each result is saved as it comes, so a run that is stopped loses only the circuits in progress. */
export async function synthesizeCached(compiled: CompiledDesign, options: CachedOptions): Promise<Synthesis> {
  const { cache, liberty } = options;
  const { verilog, design } = compiled;
  const file = cache && path.join(cache, `${keyOf(compiled, options)}.json`);
  const known = file && (await readResult(file));
  if (known) return known;
  if (cache) await createFolder(cache);
  const result = liberty
    ? await synthesizeCells(verilog, design.name, design.goal, liberty, options)
    : await synthesizeIce40(verilog, design.name, options);
  if (file) await replaceFiles([{ path: file, contents: JSON.stringify(result) }]);
  return result;
}

/** Comments are left out, since they hold line numbers. A program is known by its file. */
function keyOf({ verilog, design }: CompiledDesign, options: CachedOptions): string {
  const programs = (['yosys', 'sta'] as const).map((name) => {
    const file = name === 'yosys' && options.bundled ? undefined : findProgram(name, options);
    return file && [file, statSync(file).mtimeMs];
  });
  const inputs = [version, programs, design.goal, options.liberty?.text, verilog.replace(/\/\/.*/g, '')];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

/** A file that is missing or damaged is measured again. */
async function readResult(file: string): Promise<Synthesis | undefined> {
  try {
    const result = JSON.parse(await readFile(file, 'utf8'));
    const hasNumbers = (...fields: string[]): boolean => fields.every((field) => typeof result[field] === 'number');
    return hasNumbers('area', 'delayPs') || hasNumbers('luts', 'flipFlops') ? result : undefined;
  } catch {
    return undefined;
  }
}

/** Works through the items, so many at once. After a failure it starts no more, and lets those in progress end. */
export async function inParallel<Item>(
  items: readonly Item[],
  jobs: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const failures: unknown[] = [];
  const lane = async (): Promise<void> => {
    while (waiting.length > 0 && failures.length === 0) {
      await work(waiting.shift() as Item).catch((error: unknown) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, items.length) }, lane));
  if (failures.length > 0) throw failures[0];
}
