import { runInNewContext } from 'node:vm';
import { errorCode } from '../tools/errors';
import { Interrupted } from './failure';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs work that has processes or files to clean up: Ctrl-C aborts its signal instead of ending the program. */
export async function withInterruption<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Interrupted());
  // Whoever reads the results has gone, or they cannot be written. Either way there is no point in going on.
  const loseOutput = (error: Error): void => controller.abort(error);
  for (const name of STOP_SIGNALS) process.on(name, interrupt);
  process.stdout.on('error', loseOutput);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, interrupt);
    process.stdout.off('error', loseOutput);
  }
}

/** Lets Ctrl-C break into a long computation, during which no signal handler could run. */
export function interruptibly<T>(work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    throw errorCode(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED' ? new Interrupted() : error;
  }
}
