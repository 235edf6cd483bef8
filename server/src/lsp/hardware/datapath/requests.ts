import { lower } from '../../../circuit/lower';
import { schedulePipeline } from '../../../circuit/pipeline/schedule';
import { isClocked, type Design } from '../../../design/design';
import { elaborate, type Elaboration } from '../../../elaborate/elaborate';
import type { Outcome } from '../protocol';
import { SourceFile } from '../source-file';
import type { Datapath, Flow, FlowQuery } from './diagram';
import { flowOf } from './flow';
import { inputFields, readSample } from './inputs';
import { areaOf, layOut } from './layout';
import { partsOf } from './parts';

interface Subject {
  readonly text: string;
  readonly design: string;
}

/** Choosing the methods is slow, and values are asked for at every keystroke. */
const elaborations = new WeakMap<Design, Elaboration>();

function elaborationOf(design: Design): Elaboration {
  const elaboration = elaborations.get(design) ?? elaborate(design);
  elaborations.set(design, elaboration);
  return elaboration;
}

export function datapath({ text, design: name }: Subject): Outcome<Datapath> {
  const found = SourceFile.of(text).design(name);
  if ('problems' in found) return found;
  const design = found.value;
  const { graph } = elaborationOf(design);
  const netlist = lower(graph, { goal: design.goal, target: design.target });
  const schedule = schedulePipeline(netlist, design.pipeline);
  const parts = partsOf({ design, graph, netlist, schedule });
  return {
    value: {
      design: name,
      diagram: layOut(parts, design, schedule.latency, text),
      inputs: inputFields(design, text),
      hasState: design.registers.length > 0,
      latency: schedule.latency,
      periodPs: schedule.period,
      isClocked: isClocked(design),
      area: design.target === 'asic' ? Math.round(areaOf(parts)) : undefined,
    },
  };
}

export function flow({ text, design: name, earlier, sample, flipped }: Subject & FlowQuery): Outcome<Flow> {
  const source = SourceFile.of(text);
  const found = source.design(name);
  if ('problems' in found) return found;
  const design = found.value;
  const samples = [...earlier, sample].map((typed) => readSample(source.analysis, design, text, typed));
  return { value: flowOf(design, elaborationOf(design), samples, flipped) };
}
