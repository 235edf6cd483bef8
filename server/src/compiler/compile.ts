import { lower } from '../circuit/lower';
import type { Netlist } from '../circuit/netlist';
import { schedulePipeline, type Schedule } from '../circuit/pipeline/schedule';
import type { Design, Port } from '../design/design';
import { pinsOf } from '../design/pins';
import { elaborate, type Elaboration } from '../elaborate/elaborate';
import { requireStorable } from '../graph/size-limit';
import { printVerilog } from '../verilog/print';
import type { SourceMap } from '../verilog/source-map';
import { reportOf, type Report } from './report';

export interface CompiledDesign {
  readonly design: Design;
  readonly verilog: string;
  readonly sourceMap: SourceMap;
  /** In clocks; the least latency of a stream. */
  readonly latency: number;
  readonly report: Report;
  readonly elaboration: Elaboration;
  /** The logic of one sample. */
  readonly netlist: Netlist;
  /** Where the netlist is cut by pipeline registers. */
  readonly schedule: Schedule;
}

/** From a checked design to its Verilog. `sourceText` is the file that the design's spans point into. */
export function compileDesign(design: Design, sourceText: string): CompiledDesign {
  requireStorable(roughPipelineBits(design));
  const elaboration = elaborate(design);
  const { graph, methods } = elaboration;
  const netlist = lower(graph, { goal: design.goal, target: design.target });
  const schedule = schedulePipeline(netlist, design.pipeline);
  requireStorable(netlist.registers.reduce((bits, { state }) => bits + state.bits.length, schedule.flipFlops));
  const { verilog, sourceMap } = printVerilog(design, netlist, schedule, sourceText);
  const report = reportOf(design, methods, schedule);
  return { design, verilog, sourceMap, latency: schedule.latency, report, elaboration, netlist, schedule };
}

/** Placing a thousand cuts takes minutes, so each is first taken to be as wide as the narrower end of the design. */
function roughPipelineBits({ pipeline, inputs, outputs, system }: Design): number {
  const bitsOf = (ports: readonly Port[]): number =>
    ports.flatMap((port) => pinsOf(port, system)).reduce((bits, { width }) => bits + width, 0);
  return pipeline * Math.min(bitsOf(inputs), bitsOf(outputs));
}
