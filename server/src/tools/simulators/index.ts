import { createReadStream } from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../../simulation/outcome';
import { createFolder, replaceFiles, withScratchFolder } from '../files';
import { chosenPath, findProgram, type ProgramName, type ProgramPaths } from '../programs';
import { builtin } from './builtin';
import { icarus } from './icarus';
import { WAVE_FILE, type Job, type SimulatorOptions } from './simulator';
import { verilator } from './verilator';

export const SIMULATORS = { builtin, icarus, verilator };

export type SimulatorName = keyof typeof SIMULATORS;

/** `auto` takes Icarus, which alone sees X values, or else Verilator, or else the built-in simulator. */
export function chooseSimulator(wish: SimulatorName | 'auto', paths: ProgramPaths = {}): SimulatorName {
  // A path that the user gave counts as present, so that a wrong one is reported and not passed over.
  const present = (name: ProgramName): boolean => (chosenPath(name, paths) ?? findProgram(name, paths)) !== undefined;
  if (wish !== 'auto') return wish;
  if (present('iverilog')) return 'icarus';
  return present('verilator') ? 'verilator' : 'builtin';
}

export function runJobs(name: SimulatorName, jobs: readonly Job[], options: SimulatorOptions): Promise<Outcome[]> {
  const simulator = SIMULATORS[name];
  const { wave, paths, signal } = options;
  simulator.require(paths);
  return withScratchFolder(async (folder) => {
    if (wave !== undefined) await createFolder(path.dirname(wave));
    const outcomes = await simulator.run(jobs, folder, options);
    if (wave !== undefined) await replaceFiles([{ path: wave, contents: read(path.join(folder, WAVE_FILE), signal) }]);
    return outcomes;
  });
}

/** Opens the file only when it is wanted, so that no stream is left to fail unheard. */
async function* read(file: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  yield* createReadStream(file, { signal });
}
