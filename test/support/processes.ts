import { existsSync, readFileSync } from 'node:fs';

/** A process that has ended, but that nobody has waited for, does not count. */
export function isRunning(pid: number): boolean {
  if (!(pid > 0)) throw new Error(`${pid} is no process id`);
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
