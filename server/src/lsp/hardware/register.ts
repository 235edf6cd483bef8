import path from 'node:path';
import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver';
import type { Job } from './answer';
import { REQUEST_NAMES } from './protocol';
import { WorkerPool } from './worker-pool';

export function hardwarePool(size: number): WorkerPool<Job> {
  return new WorkerPool<Job>({ file: path.join(__dirname, 'hardware.worker.js'), size, graceMs: 1000 });
}

/** Answers the `rns/…` requests on other threads, so that building hardware never holds up typing. */
export function registerHardware(connection: Connection): void {
  // A simulation, an exploration, a preview and the calculator may all be at work at once.
  const pool = hardwarePool(4);
  for (const name of REQUEST_NAMES) {
    connection.onRequest(`rns/${name}`, (params: Job['params'], token: CancellationToken) =>
      runJob(pool, { name, params }, token),
    );
  }
}

async function runJob(pool: WorkerPool<Job>, job: Job, token: CancellationToken): Promise<unknown> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.'));
  if (token.isCancellationRequested) cancel();
  const listener = token.onCancellationRequested(cancel);
  try {
    return await pool.run(job, controller.signal);
  } finally {
    listener.dispose();
  }
}
