import { readAiger, type Aig } from '../../simulation/aiger';
import { runBundledYosys, type YosysFiles } from '../bundled-yosys';
import type { Limits } from '../process';
import type { Job } from './simulator';

/** What the AIGER writer takes at any width. Everything else is mapped to gates first. */
const WORD_CELLS = ['$and', '$or', '$xor', '$not', '$mux', '$pmux', '$eq', '$logic_not'];

/** The modules with flip-flops, and those up to two levels above them: a leaf, its block and the top. */
const CLOCKED_MODULES = [0, 1, 2].map((levels) => `t:$dff %m${' %C %m'.repeat(levels)}`).join(' ');

/** Has the bundled Yosys turn each job's Verilog text into and-gates and flip-flops. */
export async function loadGates(jobs: readonly Pick<Job, 'bench' | 'verilog'>[], limits: Limits): Promise<Aig[]> {
  const inputs: YosysFiles = {
    'load.ys': jobs.flatMap((job, index) => loadScript(job.bench.name, `design${index}`)).join('\n'),
    'flip_flop.v': 'module \\flip.flop (input C, D, output Q); endmodule',
  };
  jobs.forEach((job, index) => (inputs[`design${index}.v`] = job.verilog));
  const { files } = await runBundledYosys(['-q', '-s', 'load.ys'], inputs, limits);
  return jobs.map((_, index) => readAiger(files[`design${index}.aig`] as Uint8Array));
}

/**
 * `write_aiger2` reads through the hierarchy, which is several times faster than mapping and flattening it all.
 * It takes no flip-flops, so those are brought to the top and turned into ports.
 */
function loadScript(top: string, stem: string): string[] {
  return [
    'design -reset',
    `read_verilog ${stem}.v`,
    `hierarchy -check -top ${top}`,
    'proc -norom -noopt',
    'memory_collect',
    'memory_map',

    'setattr -mod -set keep_hierarchy 1',
    `setattr -mod -unset keep_hierarchy ${CLOCKED_MODULES}`,
    'flatten -noscopeinfo',
    'setattr -mod -unset keep_hierarchy',
    // Left to techmap, a product would turn into adders that are outside its selection.
    'alumacc t:$mul',
    'maccmap',
    `techmap t:$* ${WORD_CELLS.map((cell) => `t:${cell} %d`).join(' ')}`,
    'setundef -undriven -random 1',

    'read_verilog -lib flip_flop.v',
    'chtype -map $_DFF_P_ flip.flop',
    'rename -enumerate -pattern ff.% t:flip.flop',
    'expose -evert t:flip.flop',

    `splitnets -ports ${top}/x:*`,
    `write_aiger2 -flatten ${stem}.aig`,
  ];
}
