import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll } from 'vitest';

export const ROOT = path.resolve(import.meta.dirname, '../..');

export interface CliOptions {
  /** The default is the project's root. */
  readonly cwd?: string;
  readonly input?: string | Uint8Array;
  readonly env?: Record<string, string | undefined>;
}

export interface CliResult {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const folders: string[] = [];
let bundle: string | undefined;

afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A folder with these files, removed after the test file has run. */
export function scratch(files: Record<string, string | Uint8Array> = {}, parent = tmpdir()): string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(path.join(parent, 'rns-test-'));
  folders.push(folder);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}

/** The command, bundled from the sources as they are now. It lies inside the project, where it finds Yosys. */
export function cliPath(): string {
  if (bundle) return bundle;
  const outfile = path.join(scratch({}, path.join(ROOT, '.cache')), 'cli.js');
  const entryPoints = [path.join(ROOT, 'server/src/cli/main.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', external: ['@yowasp/yosys'], logLevel: 'error' });
  return (bundle = outfile);
}

export function startRns(
  args: readonly string[],
  { cwd = ROOT, env }: CliOptions = {},
): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [cliPath(), ...args], { cwd, env: { ...process.env, ...env } });
}

export function resultOf(child: ChildProcessWithoutNullStreams): Promise<CliResult> {
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  // The command may end without reading all of its input.
  child.stdin.on('error', () => undefined);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, stdout, stderr }));
  });
}

export function rns(args: readonly string[], options: CliOptions = {}): Promise<CliResult> {
  const child = startRns(args, options);
  const result = resultOf(child);
  child.stdin.end(options.input);
  return result;
}
