import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { DEFAULT_TIMEOUT_SECONDS, failedError, hungError, startTimer, ToolNotFoundError, type Limits } from './process';

const NAME = 'the bundled Yosys';

/** A file system in memory: contents by file name. */
export type YosysFiles = Record<string, string | Uint8Array>;

export interface YosysResult {
  /** The files after the run. Those that hold only ASCII are bytes too. */
  readonly files: YosysFiles;
  readonly log: string;
}

/** Text rather than a file of its own, so that it runs alike from a bundle and from the sources. */
const WORKER_SOURCE = `
  const { parentPort, workerData: { url, args, files } } = require('node:worker_threads');
  const print = (bytes) => bytes && parentPort.postMessage({ text: Buffer.from(bytes).toString() });
  console.log = () => {};
  import(url)
    .then(({ runYosys }) => runYosys(args, files, { stdout: print, stderr: print, decodeASCII: false }))
    .then((files) => parentPort.postMessage({ files }), (error) => parentPort.postMessage({ error: String(error) }));
`;

export function hasBundledYosys(): boolean {
  return packageEntry() !== undefined;
}

/** The path of the package's entry. */
export function requireBundledYosys(): string {
  const entry = packageEntry();
  if (entry) return entry;
  throw new ToolNotFoundError(`${NAME} (@yowasp/yosys) is missing. Install Residua again.`);
}

/** Runs the WebAssembly Yosys on a thread of its own, where it can be stopped. */
export async function runBundledYosys(args: string[], files: YosysFiles, limits: Limits = {}): Promise<YosysResult> {
  const { signal, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = limits;
  signal?.throwIfAborted();
  const entry = requireBundledYosys();
  const worker = new Worker(WORKER_SOURCE, {
    eval: true,
    execArgv: [],
    // Some passes recurse once for every gate on a path.
    resourceLimits: { stackSizeMb: 256 },
    workerData: { url: pathToFileURL(entry).href, args, files },
  });
  const fail = (error: unknown): boolean => worker.emit('stop', error);
  const abort = (): boolean => fail(signal?.reason);
  const watchdog = startTimer(timeoutSeconds, () => fail(hungError(NAME, timeoutSeconds)));
  signal?.addEventListener('abort', abort);
  try {
    return await outcomeOf(worker, watchdog);
  } finally {
    clearTimeout(watchdog);
    signal?.removeEventListener('abort', abort);
    await worker.terminate();
  }
}

function outcomeOf(worker: Worker, watchdog: NodeJS.Timeout): Promise<YosysResult> {
  let log = '';
  return new Promise((resolve, reject) => {
    worker.on('stop', reject);
    worker.on('error', (error) => reject(failedError(`${NAME} crashed: ${error.message}`, log.split('\n'))));
    worker.on('message', (message: { text?: string; files?: YosysFiles; error?: string }) => {
      watchdog.refresh();
      log += message.text ?? '';
      if (message.files) resolve({ files: message.files, log });
      if (message.error) reject(failedError(`${NAME} failed (${message.error})`, log.split('\n')));
    });
  });
}

function packageEntry(): string | undefined {
  try {
    return createRequire(__filename).resolve('@yowasp/yosys');
  } catch {
    return undefined;
  }
}
