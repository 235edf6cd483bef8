import { spawn, type ChildProcess } from 'node:child_process';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { EnvironmentError, errorCode, explained } from './errors';

export const DEFAULT_TIMEOUT_SECONDS = 600;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const KEPT_LINES = 500;
const QUOTED_LINES = 12;

export class ToolNotFoundError extends EnvironmentError {}

/** The tool started, but crashed, hung or reported an error. */
export class ToolFailedError extends EnvironmentError {}

export interface Limits {
  /** Aborting it ends the tool, and its reason is thrown. */
  readonly signal?: AbortSignal;
  /** How long the tool may print nothing before it counts as hung. */
  readonly timeoutSeconds?: number;
}

export interface RunOptions extends Limits {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Gets each line of standard output and standard error. */
  readonly onLine?: (line: string) => void;
  /** Return a non-zero exit code rather than throw. */
  readonly allowFailure?: boolean;
}

export interface ToolResult {
  readonly exitCode: number;
  /** The last lines of standard output and standard error. */
  readonly output: string;
}

/** Runs a program without a shell. However it ends, nothing that it started is left running. */
export async function runTool(program: string, args: readonly string[], options: RunOptions = {}): Promise<ToolResult> {
  const { signal, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  signal?.throwIfAborted();
  const child = spawn(program, args, {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdio: ['ignore', 'pipe', 'pipe'],
    // A process group of its own, so that its children can be ended with it.
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  const stop = (): void => endProcessTree(child);
  let hung = false;
  const watchdog = startTimer(timeoutSeconds, () => {
    hung = true;
    stop();
  });
  const lines: string[] = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input, crlfDelay: Infinity }).on('line', (line) => {
      watchdog.refresh();
      if (lines.push(line) > KEPT_LINES) lines.shift();
      options.onLine?.(line);
    });
  }
  signal?.addEventListener('abort', stop);
  process.on('exit', stop);
  // The children of a tool that crashed would hold its pipes open.
  if (process.platform !== 'win32') child.on('exit', stop);
  try {
    const exitCode = await finished(child, program);
    signal?.throwIfAborted();
    const name = basename(program);
    if (hung) throw hungError(name, timeoutSeconds);
    if (exitCode === null) throw failedError(`${name} crashed with ${child.signalCode}`, lines);
    if (exitCode !== 0 && !options.allowFailure) throw failedError(`${name} failed with exit code ${exitCode}`, lines);
    return { exitCode, output: lines.join('\n') };
  } finally {
    clearTimeout(watchdog);
    signal?.removeEventListener('abort', stop);
    process.off('exit', stop);
  }
}

export function startTimer(seconds: number, onTimeout: () => void): NodeJS.Timeout {
  return setTimeout(onTimeout, Math.min(seconds * 1000, LONGEST_TIMER_MS));
}

export function hungError(name: string, seconds: number): ToolFailedError {
  return new ToolFailedError(`${name} gave no sign of life for ${seconds} s and was stopped; --timeout allows longer`);
}

/** Quotes the end of what the tool printed. */
export function failedError(summary: string, lines: readonly string[]): ToolFailedError {
  const quoted = lines.filter((line) => line.trim() !== '').slice(-QUOTED_LINES);
  return new ToolFailedError([summary, ...quoted.map((line) => `  | ${line.slice(0, 300)}`)].join('\n'));
}

function finished(child: ChildProcess, program: string): Promise<number | null> {
  return new Promise((resolve, reject) => {
    child.on('close', resolve);
    child.on('error', (error) => {
      const missing = errorCode(error) === 'ENOENT';
      reject(missing ? new ToolNotFoundError(`${program} was not found`) : explained(`start ${program}`, error));
    });
  });
}

function endProcessTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  if (process.platform === 'win32') {
    const args = ['/pid', String(child.pid), '/t', '/f'];
    spawn('taskkill', args, { stdio: 'ignore', windowsHide: true }).on('error', () => child.kill());
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // The whole group has ended already.
  }
}
