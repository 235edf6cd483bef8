import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Aig } from '../../simulation/aiger';
import { ClockedChecker } from '../../simulation/clocked';
import { CombinationalChecker } from '../../simulation/combinational';
import { GateCircuit } from '../../simulation/gate-circuit';
import type { Outcome } from '../../simulation/outcome';
import { Waveform } from '../../simulation/waveform';
import { requireBundledYosys } from '../bundled-yosys';
import { attempt } from '../errors';
import { loadGates } from './load-gates';
import { WAVE_FILE, type Job, type Simulator, type SimulatorOptions } from './simulator';

/** How long to compute before looking up for Ctrl-C. */
const SLICE_MS = 50;

export const builtin: Simulator = {
  title: 'the built-in simulator',

  require() {
    requireBundledYosys();
  },

  async run(jobs, folder, options) {
    options.onProgress?.('reading the Verilog with the bundled Yosys');
    const graphs = await loadGates(jobs, options);
    const outcomes: Outcome[] = [];
    for (const [index, job] of jobs.entries()) outcomes.push(await runGates(job, graphs[index], folder, options));
    return outcomes;
  },
};

export async function runGates(job: Job, gates: Aig, folder: string, options: SimulatorOptions): Promise<Outcome> {
  const { bench } = job;
  const waveform = options.wave === undefined ? undefined : new Waveform(bench);
  const checker = new (bench.clocked ? ClockedChecker : CombinationalChecker)(bench, new GateCircuit(gates), waveform);
  let sliceEnd = Date.now() + SLICE_MS;

  const pause = async (): Promise<void> => {
    if (waveform) await attempt(`write in ${folder}`, appendFile(path.join(folder, WAVE_FILE), waveform.takeText()));
    await setImmediate();
    options.signal?.throwIfAborted();
    options.onProgress?.(`${bench.name}: ${checker.vectors} vectors`);
    sliceEnd = Date.now() + SLICE_MS;
  };
  const work = async (): Promise<void> => {
    while (checker.busy) {
      checker.step();
      if (Date.now() >= sliceEnd) await pause();
    }
  };

  for await (const batch of job.vectors) {
    for (const vector of batch) {
      if (!checker.stopped) checker.offer(vector);
      if (checker.busy) await work();
    }
    if (checker.stopped) break;
  }
  checker.offer(undefined);
  await work();
  waveform?.end();
  await pause();
  return { vectors: checker.vectors, compared: checker.compared, failures: checker.failures };
}
