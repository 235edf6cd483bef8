import { parentPort, threadId } from 'node:worker_threads';

let onCancel = () => {};
const jobs = {
  thread: () => parentPort.postMessage({ result: threadId }),
  fail: () => parentPort.postMessage({ error: 'no such design' }),
  crash: () => process.exit(1),
  spin: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  untilCancelled: () => (onCancel = jobs.thread),
};
parentPort.on('message', (message) => ('job' in message ? jobs[message.job]() : onCancel()));
