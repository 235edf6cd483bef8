import type { Outcome } from '../../simulation/outcome';
import type { Bench, Vector } from '../../verilog/testbench-format';
import type { Limits } from '../process';
import type { ProgramPaths } from '../programs';

/** One circuit to simulate. */
export interface Job {
  readonly bench: Bench;
  readonly verilog: string;
  /** Read once, a batch at a time. */
  readonly vectors: AsyncIterable<readonly Vector[]>;
}

export interface SimulatorOptions extends Limits {
  readonly paths?: ProgramPaths;
  /** Where to leave a waveform. Only for a run of one job. */
  readonly wave?: string;
  readonly onProgress?: (text: string) => void;
}

export interface Simulator {
  readonly title: string;
  /** Throws if a program that it needs is missing. */
  require(paths?: ProgramPaths): void;
  /** Runs every job in one start of the tool. Their names must differ. `folder` is empty and for scratch files. */
  run(jobs: readonly Job[], folder: string, options: SimulatorOptions): Promise<Outcome[]>;
}

/** The waveform's name in the scratch folder. */
export const WAVE_FILE = 'wave.vcd';
