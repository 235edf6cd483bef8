import { readFileSync } from 'node:fs';
import { compileDesign } from '../../server/src/compiler/compile';
import { inPlainBinary } from '../../server/src/compiler/plain-binary';
import type { Design, Target } from '../../server/src/design/design';
import { synthesizeIce40 } from '../../server/src/tools/synthesis/ice40';
import { designOf } from './blocks';
import { checkFunction, measureDesign } from './meter';
import type { Task } from './suites';

export const COMPARED_EXAMPLES = ['fir', 'neuron', 'mac', 'image_filter', 'complex_multiplier'];
export const FPGA_EXAMPLES = ['fir', 'neuron'];

export function exampleSource(name: string): string {
  return readFileSync(`examples/${name}.rns`, 'utf8');
}

function variantTask(name: string, version: string, change: (design: Design) => Design): Task {
  const source = exampleSource(name);
  return { block: name, version, measure: () => measureDesign(change(designOf(source)), source) };
}

/** Whole designs against plain binary, and the filter without its pipeline. */
export function exampleTasks(): Task[] {
  return [
    ...COMPARED_EXAMPLES.flatMap((name) => [
      variantTask(name, 'speed', (design) => design),
      variantTask(name, 'binary', inPlainBinary),
    ]),
    variantTask('fir', 'pipeline 0', (design) => ({ ...design, pipeline: 0 })),
  ];
}

/** Each target's Verilog on an iCE40 without multiplier blocks. The area is in look-up tables. */
export function fpgaTasks(): Task[] {
  const measure = async (name: string, target: Target): ReturnType<Task['measure']> => {
    const source = exampleSource(name);
    const compiled = compileDesign(designOf(source, { target }), source);
    await checkFunction(compiled);
    return { area: (await synthesizeIce40(compiled.verilog, compiled.design.name, { dsp: false })).luts, delayPs: 0 };
  };
  return FPGA_EXAMPLES.flatMap((name) =>
    (['asic', 'fpga'] as const).map((target) => ({
      block: name,
      version: target,
      measure: () => measure(name, target),
    })),
  );
}
