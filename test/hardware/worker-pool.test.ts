import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { WorkerPool } from '../../server/src/lsp/hardware/worker-pool';

function poolOf(size: number, graceMs = 60_000) {
  const pool = new WorkerPool<string>({ file: path.join(import.meta.dirname, 'echo-worker.mjs'), size, graceMs });
  return (job: string, signal = new AbortController().signal) => pool.run(job, signal);
}

async function cancelled(run: ReturnType<typeof poolOf>, job: string) {
  const controller = new AbortController();
  const result = run(job, controller.signal);
  await setImmediate();
  controller.abort(new Error('stale'));
  await expect(result).rejects.toThrow('stale');
}

test('a burst of jobs uses no more threads than the pool has', async () => {
  const run = poolOf(2);
  const threads = await Promise.all(Array.from({ length: 20 }, () => run('thread')));
  expect(new Set(threads).size).toBe(2);
});

test('a job that fails keeps its thread, and one that crashes gets a new one', async () => {
  const run = poolOf(1);
  const first = await run('thread');
  await expect(run('fail')).rejects.toThrow('no such design');
  expect(await run('thread')).toBe(first);
  await expect(run('crash')).rejects.toThrow('has stopped');
  expect(await run('thread')).not.toBe(first);
});

test('a cancelled job that stops by itself keeps its thread', async () => {
  const run = poolOf(1);
  const first = await run('thread');
  await cancelled(run, 'untilCancelled');
  expect(await run('thread')).toBe(first);
});

test('a cancelled job that never yields loses its thread', async () => {
  const run = poolOf(1, 10);
  const first = await run('thread');
  await cancelled(run, 'spin');
  expect(await run('thread')).not.toBe(first);
});

test('a job that is cancelled while it waits never starts', async () => {
  const run = poolOf(1);
  const first = run('thread');
  await cancelled(run, 'crash');
  expect(await run('thread')).toBe(await first);
});
