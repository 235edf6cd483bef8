import { availableParallelism } from 'node:os';
import path from 'node:path';
import { runTool } from '../process';
import { requireProgram } from '../programs';
import { TOP, Workspace } from './external';
import type { Simulator } from './simulator';

/** Verilator has no X, so a register that lacks a reset has to show by its random start. */
const RANDOM_START = ['+verilator+rand+reset+2', '+verilator+seed+1'];

export const verilator: Simulator = {
  title: 'Verilator',

  require(paths) {
    requireProgram('verilator', paths);
  },

  async run(jobs, folder, options) {
    const workspace = await Workspace.create(jobs, folder, options);
    options.onProgress?.('compiling with Verilator');
    const args = [
      ...['--binary', '--top-module', TOP, '-o', 'simulation', '-j', String(availableParallelism())],
      ...['-Wno-fatal', '-Wno-lint', '-Wno-style', '--x-assign', 'unique', '--x-initial', 'unique'],
      // Verilator's makefile refuses a folder with a space in its path, though it uses only relative names.
      ...['-MAKEFLAGS', 'CURDIR=.'],
      // The C++ compiler takes far longer than the run, unless it is told not to optimise.
      ...['OPT_FAST', 'OPT_GLOBAL'].flatMap((variable) => ['-MAKEFLAGS', `${variable}=-O0`]),
      ...(options.wave === undefined ? [] : ['--trace', '--trace-depth', '3']),
      ...workspace.sources,
    ];
    await runTool(requireProgram('verilator', options.paths), args, workspace.runOptions);
    return workspace.simulate(path.join(folder, 'obj_dir', 'simulation'), RANDOM_START);
  },
};
