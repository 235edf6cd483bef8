import { Worker } from 'node:worker_threads';

export type ToWorker<Job> = { readonly job: Job } | { readonly cancel: true };
export type FromWorker = { readonly result: unknown } | { readonly error: string };

export interface PoolOptions {
  readonly file: string;
  readonly size: number;
  /** How long a cancelled job may take to stop its simulator and tidy up, before its thread is ended. */
  readonly graceMs: number;
}

/** Runs one job at a time on each of a few threads, which start on demand and are used again. */
export class WorkerPool<Job> {
  private readonly idle = new Set<Worker>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(private readonly options: PoolOptions) {}

  /** Rejects with the signal's reason if it aborts. */
  async run(job: Job, signal: AbortSignal): Promise<unknown> {
    if (this.running < this.options.size) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      signal.throwIfAborted();
      const reply = await this.runOn(this.takeWorker(), job, signal);
      signal.throwIfAborted();
      if ('error' in reply) throw new Error(reply.error);
      return reply.result;
    } finally {
      // The place passes straight to the next in line, so that a newcomer cannot take it too.
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  private takeWorker(): Worker {
    // The thread that worked last is the likeliest to have the text analysed already.
    const warm = [...this.idle].at(-1);
    if (warm && this.idle.delete(warm)) return warm;
    // Standard output may be the protocol's channel, so the thread must not write to it.
    const worker = new Worker(this.options.file, { stdout: true });
    worker.stdout.on('data', (data) => process.stderr.write(data));
    worker.on('error', () => this.idle.delete(worker)).on('exit', () => this.idle.delete(worker));
    return worker;
  }

  private runOn(worker: Worker, job: Job, signal: AbortSignal): Promise<FromWorker> {
    return new Promise((resolve) => {
      let deadline: NodeJS.Timeout | undefined;
      const finish = (reply: FromWorker): void => {
        clearTimeout(deadline);
        signal.removeEventListener('abort', cancel);
        worker.off('message', onReply).off('error', onError).off('exit', onExit);
        resolve(reply);
      };
      const onReply = (reply: FromWorker): void => {
        finish(reply);
        this.idle.add(worker);
      };
      const onError = (error: Error): void => finish({ error: error.message });
      const onExit = (): void => finish({ error: 'The thread that builds hardware has stopped.' });
      const cancel = (): void => {
        worker.postMessage({ cancel: true } satisfies ToWorker<Job>);
        deadline = setTimeout(() => {
          worker.off('message', onReply);
          void worker.terminate();
        }, this.options.graceMs);
      };
      signal.addEventListener('abort', cancel);
      worker.on('message', onReply).on('error', onError).on('exit', onExit);
      worker.postMessage({ job } satisfies ToWorker<Job>);
    });
  }
}
