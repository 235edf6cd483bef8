import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { TestbenchLog, type Outcome } from '../../simulation/outcome';
import { streamingTestbench } from '../../verilog/testbench';
import { WordLayout } from '../../verilog/testbench-word';
import { attempt } from '../errors';
import { failedError, runTool, type RunOptions } from '../process';
import { WAVE_FILE, type Job, type SimulatorOptions } from './simulator';

/** Holds every testbench. */
export const TOP = 'residua_testbenches';

/** A scratch folder that holds the jobs' files, under plain names that no tool can misread. */
export class Workspace {
  readonly sources = ['top.v'];
  private readonly counts = new Map<string, number>();

  private constructor(
    private readonly jobs: readonly Job[],
    private readonly folder: string,
    private readonly options: SimulatorOptions,
  ) {}

  static async create(jobs: readonly Job[], folder: string, options: SimulatorOptions): Promise<Workspace> {
    const workspace = new Workspace(jobs, folder, options);
    await attempt(`write in ${folder}`, workspace.writeFiles());
    return workspace;
  }

  /**
   * Icarus and Verilator paste paths into shell commands and makefiles, so they are shown none:
   * all names are relative, and their temporary folder is the one that they run in.
   */
  get runOptions(): RunOptions {
    const { signal, timeoutSeconds } = this.options;
    return { cwd: this.folder, env: { TMPDIR: '.', TMP: '.', TEMP: '.' }, signal, timeoutSeconds };
  }

  async simulate(program: string, args: readonly string[]): Promise<Outcome[]> {
    const log = new TestbenchLog((design, vectors) => {
      this.options.onProgress?.(`${design}: ${vectors} of ${this.counts.get(design)} vectors`);
    });
    const { output } = await runTool(program, args, { ...this.runOptions, onLine: (line) => log.read(line) });
    return this.jobs.map(({ bench }) => {
      const outcome = log.outcomes.get(bench.name);
      if (outcome && (outcome.failures.length > 0 || outcome.vectors === this.counts.get(bench.name))) return outcome;
      throw failedError(`${path.basename(program)} ended before it had checked ${bench.name}`, output.split('\n'));
    });
  }

  private async writeFiles(): Promise<void> {
    const write = (name: string, contents: string | AsyncIterable<string>): Promise<void> =>
      writeFile(path.join(this.folder, name), contents, { signal: this.options.signal });
    const wave = this.options.wave === undefined ? undefined : WAVE_FILE;
    for (const [index, job] of this.jobs.entries()) {
      const [design, testbench, vectors] = [`design${index}.v`, `testbench${index}.v`, `vectors${index}.hex`];
      await write(design, job.verilog);
      await write(testbench, streamingTestbench(job.bench, vectors, wave));
      await write(vectors, this.vectorLines(job));
      this.sources.push(design, testbench);
    }
    const instances = this.jobs.map(({ bench }, index) => `  ${bench.name}_tb bench${index} ();\n`);
    await write('top.v', `\`timescale 1ns / 1ns\nmodule ${TOP};\n${instances.join('')}endmodule\n`);
  }

  private async *vectorLines({ bench, vectors }: Job): AsyncGenerator<string> {
    const layout = new WordLayout(bench);
    let count = 0;
    for await (const batch of vectors) {
      count += batch.length;
      this.options.onProgress?.(`${bench.name}: ${count} vectors prepared`);
      yield batch.map((vector) => `${layout.line(vector)}\n`).join('');
    }
    this.counts.set(bench.name, count);
  }
}
