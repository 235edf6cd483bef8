import type { Netlist, StateRegister } from '../netlist';
import { arrivalTimes } from '../timing';
import { narrowestCut } from './cut';
import { dataflowOf, FROM_OUTSIDE, type Dataflow } from './groups';
import { loadDelays } from './loads';
import { StageWindows } from './windows';

/** A flip-flop's clock-to-output and set-up times, on the scale of the timing model. */
export const REGISTER_DELAY = 350;
/** The search for the least period stops this near it, as the timing model is no finer. */
const PERIOD_TOLERANCE = 1.005;

/**
 * A netlist cut into stages 0 to `latency`. Inputs arrive in stage 0 and outputs leave from the last.
 * A net has a flip-flop at the entry of each stage s with stageOf[net] < s <= lastStageOf[net].
 */
export interface Schedule {
  readonly latency: number;
  /** By net, the stage that computes it. A cell or a state register is in the stage of its outputs. */
  readonly stageOf: Int32Array;
  /** By net, the last stage that reads it. */
  readonly lastStageOf: Int32Array;
  /** Flip-flops between the stages. */
  readonly flipFlops: number;
  /** Estimated, in picoseconds. With no register at all, the delay from the inputs to the outputs. */
  readonly period: number;
  readonly slowestLoop?: Loop;
}

export interface Loop {
  readonly registers: readonly StateRegister[];
  /** No number of stages gives a shorter period than this. */
  readonly period: number;
  /** True when the design's period is this loop's. */
  readonly limitsClock: boolean;
}

/** Places `latency` cuts for the least period, and within that period each where it needs the fewest flip-flops. */
export function schedulePipeline(netlist: Netlist, latency: number): Schedule {
  if (latency === 0 && netlist.registers.length === 0) return combinational(netlist);
  const flow = dataflowOf(netlist);
  const windows = new StageWindows(flow, loadDelays(netlist));
  const delays = flow.groups.map((group) => windows.delayOf(group));
  // A loop of several clocks stays out of stage 0, where `in_ready` would depend on the input data.
  const floor = Int32Array.from(flow.groups, ({ registers }) =>
    Number(latency > 0 && registers.some(({ done }) => done !== undefined)),
  );
  const limit = leastPeriod(windows, floor, latency, largest(delays));
  const stages = withSpareCuts(flow, placeCuts(flow, windows, floor, limit), latency);
  const { longest } = windows.earliest(Infinity, stages);
  const lifetimes = lifetimesOf(flow, stages, latency);
  return {
    latency,
    ...lifetimes,
    flipFlops: lifetimes.lastStageOf.reduce((total, last, net) => total + last - lifetimes.stageOf[net], 0),
    period: longest + REGISTER_DELAY,
    slowestLoop: slowestLoop(flow, delays, longest),
  };
}

function combinational(netlist: Netlist): Schedule {
  const stageOf = new Int32Array(netlist.netCount);
  const period = Math.round(largest(arrivalTimes(netlist)));
  return { latency: 0, stageOf, lastStageOf: stageOf, flipFlops: 0, period };
}

function leastPeriod(windows: StageWindows, floor: Int32Array, latency: number, slowestGroup: number): number {
  let high = windows.earliest(Infinity, floor).longest;
  if (latency === 0) return high;
  let low = slowestGroup;
  for (let period = low; high > low * PERIOD_TOLERANCE; period = Math.floor((low + high) / 2)) {
    const { stages, longest } = windows.earliest(period, floor);
    if (largest(stages) <= latency) high = longest;
    else low = period + 1;
  }
  return high;
}

/** Each group's stage, in as few stages as the period allows. */
function placeCuts(flow: Dataflow, windows: StageWindows, floor: Int32Array, period: number): Int32Array {
  let stages = windows.earliest(period, floor).stages;
  const cuts = largest(stages);
  const latest = windows.latest(period, cuts);
  for (let cut = 1; cut <= cuts; cut++) {
    const earliest = stages;
    const isBefore = narrowestCut(flow, (group) => {
      if (earliest[group] >= cut) return 'after';
      return earliest[group] < cut - 1 || latest[group] < cut ? 'before' : 'either';
    });
    const bounds = earliest.map((stage, group) => (isBefore(group) ? stage : Math.max(stage, cut)));
    stages = windows.earliest(period, bounds).stages;
  }
  return stages;
}

/** Cuts that would not shorten the period double the narrowest one, or register the inputs or the outputs. */
function withSpareCuts(flow: Dataflow, stages: Int32Array, latency: number): Int32Array {
  const cuts = largest(stages);
  if (cuts === latency) return stages;
  const padded = stages.map((stage) => stage + 1);
  const { stageOf, lastStageOf } = lifetimesOf(flow, padded, cuts + 2);
  const widths = new Array<number>(cuts + 2).fill(0);
  stageOf.forEach((first, net) => {
    for (let cut = first; cut < lastStageOf[net]; cut++) widths[cut]++;
  });
  const narrowest = widths.lastIndexOf(widths.reduce((least, width) => Math.min(least, width)));
  return stages.map((stage) => (stage >= narrowest ? stage + latency - cuts : stage));
}

function lifetimesOf(flow: Dataflow, stages: Int32Array, last: number): Pick<Schedule, 'stageOf' | 'lastStageOf'> {
  const stageOf = flow.driverOf.map((group) => (group === FROM_OUTSIDE ? 0 : stages[group]));
  const lastStageOf = stageOf.slice();
  flow.groups.forEach(({ reads }, group) => {
    for (const net of reads) lastStageOf[net] = Math.max(lastStageOf[net], stages[group]);
  });
  for (const net of flow.outputs) lastStageOf[net] = last;
  return { stageOf, lastStageOf };
}

function slowestLoop({ groups }: Dataflow, delays: readonly number[], longestStage: number): Loop | undefined {
  const loopDelays = delays.map((delay, group) => (groups[group].registers.length > 0 ? delay : 0));
  const delay = largest(loopDelays);
  if (delay === 0) return undefined;
  const { registers } = groups[loopDelays.indexOf(delay)];
  return { registers, period: delay + REGISTER_DELAY, limitsClock: longestStage <= delay * PERIOD_TOLERANCE };
}

function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}
