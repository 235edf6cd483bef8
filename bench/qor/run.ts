import { readResults, writeResults, type Result } from './results';
import { SUITES, type Task } from './suites';

export interface RunOptions {
  readonly jobs: number;
  /** Only the tasks whose "block version" matches. The others keep their recorded figures. */
  readonly only?: RegExp;
}

/** Measures a suite, and records each figure as it comes. */
export async function runSuite(suite: string, { jobs, only }: RunOptions): Promise<void> {
  const keyOf = ({ block, version }: Task | Result): string => `${block} ${version}`;
  const tasks = SUITES[suite]();
  const results = new Map(readResults(suite).map((result) => [keyOf(result), result]));
  const waiting = tasks.filter((task) => only?.test(keyOf(task)) ?? true);
  const work = async (): Promise<void> => {
    for (let task = waiting.shift(); task; task = waiting.shift()) {
      const { area, delayPs, methods } = await task.measure();
      results.set(keyOf(task), { block: task.block, version: task.version, area, delayPs, methods });
      writeResults(
        suite,
        tasks.flatMap((each) => results.get(keyOf(each)) ?? []),
      );
      console.log(`${suite}: ${keyOf(task)}: ${area} µm², ${delayPs} ps ${methods ?? ''}`);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
}
