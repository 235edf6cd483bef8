import { runTool } from '../process';
import { requireProgram } from '../programs';
import { TOP, Workspace } from './external';
import type { Simulator } from './simulator';

export const icarus: Simulator = {
  title: 'Icarus Verilog',

  require(paths) {
    requireProgram('iverilog', paths);
    requireProgram('vvp', paths);
  },

  async run(jobs, folder, options) {
    const workspace = await Workspace.create(jobs, folder, options);
    options.onProgress?.('compiling with Icarus Verilog');
    const args = ['-g2005', '-s', TOP, '-o', 'simulation.vvp', ...workspace.sources];
    await runTool(requireProgram('iverilog', options.paths), args, workspace.runOptions);
    return workspace.simulate(requireProgram('vvp', options.paths), ['-n', 'simulation.vvp']);
  },
};
