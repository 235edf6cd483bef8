import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Exploration } from '../explore/exploration';
import { replaceFiles } from './files';

/** The report is drawn by a bundle of its own, so that no other command pays for loading the plotting library. */
export async function writeReport(file: string, title: string, explorations: readonly Exploration[]): Promise<void> {
  const worker = new Worker(path.join(__dirname, 'explore-report.worker.js'), { workerData: [title, explorations] });
  const [contents] = (await once(worker, 'message')) as [string];
  await replaceFiles([{ path: file, contents }]);
}
