import { lower } from '../../../circuit/lower';
import { schedulePipeline } from '../../../circuit/pipeline/schedule';
import { isClocked, type Design } from '../../../design/design';
import { elaborate, type Elaboration } from '../../../elaborate/elaborate';
import { Model } from '../../../model/model';
import { runSample } from '../../../samples/pin-values';
import { SampleError } from '../../../samples/sample-error';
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
  // The model runs first, as only it can say that a sample breaks an `assume`.
  const model = new Model(design);
  const samples = [...earlier, sample].map((typed, i) => {
    try {
      const values = readSample(source.analysis, design, text, typed);
      runSample(model, values, {});
      return values;
    } catch (error) {
      if (!(error instanceof SampleError) || i === earlier.length) throw error;
      throw new SampleError(`earlier sample ${i + 1} no longer suits the design, so reset (${error.problem})`);
    }
  });
  return { value: flowOf(design, elaborationOf(design), samples, flipped) };
}
