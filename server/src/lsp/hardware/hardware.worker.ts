import { parentPort } from 'node:worker_threads';
import { answer, type Job } from './answer';
import type { FromWorker, ToWorker } from './worker-pool';

let current = new AbortController();

async function run(job: Job): Promise<FromWorker> {
  current = new AbortController();
  try {
    return { result: await answer(job, current.signal) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

parentPort?.on('message', async (message: ToWorker<Job>) => {
  if ('job' in message) parentPort?.postMessage(await run(message.job));
  else current.abort();
});
