import type { Design } from '../design/design';
import { Stimulus } from '../simulation/stimulus';
import { standaloneTestbench } from '../verilog/testbench';
import { benchOf } from '../verilog/testbench-format';
import { compileDesign, type CompiledDesign } from './compile';
import type { OutputFile } from './generated';

export { isGenerated, type OutputFile } from './generated';

export const TESTBENCH_VECTORS = 200;

export interface TestbenchOptions {
  /** Random vectors, after the tests and the boundary values. */
  readonly vectors?: number;
  readonly seed?: number;
}

/** D.v, D_tb.v and D.json. */
export function buildFiles(design: Design, sourceText: string, options?: TestbenchOptions): OutputFile[] {
  return filesOf(compileDesign(design, sourceText), options);
}

export function filesOf(compiled: CompiledDesign, options: TestbenchOptions = {}): OutputFile[] {
  const { design, verilog, latency, report } = compiled;
  const stimulus = new Stimulus(design, options.seed);
  const vectors = [
    ...stimulus.tests(design.tests),
    ...stimulus.boundaries(),
    ...stimulus.randoms(options.vectors ?? TESTBENCH_VECTORS),
  ];
  const quoteBigints = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
  return [
    { name: `${design.name}.v`, text: verilog },
    { name: `${design.name}_tb.v`, text: standaloneTestbench(benchOf(design, latency), vectors) },
    { name: `${design.name}.json`, text: `${JSON.stringify({ generator: 'Residua', ...report }, quoteBigints, 2)}\n` },
  ];
}
