import { netOf, type Cell } from '../netlist';
import { outputTimes } from '../timing';
import { FROM_OUTSIDE, type Dataflow, type Group } from './groups';

type PinDelays = readonly (readonly number[])[];

const delaysByGate = new Map<string, PinDelays>();

/** The timing model as whole picoseconds by input and output, so that it can also be run backward. */
function gateDelays(cell: Cell): PinDelays {
  let delays = delaysByGate.get(cell.kind);
  if (!delays) {
    const probe = { ...cell, inputs: cell.inputs.map((_, pin) => 2 * (pin + 1)) };
    delays = probe.inputs.map((late) => outputTimes(probe, (bit) => (bit === late ? 0 : -Infinity)).map(Math.round));
    delaysByGate.set(cell.kind, delays);
  }
  return delays;
}

/** Tables and operators take one time from any input to any output. */
function uniformDelay(cell: Cell): number | undefined {
  if (cell.kind !== 'table' && cell.kind !== 'operator') return undefined;
  return Math.round(outputTimes(cell, () => 0).reduce((most, time) => Math.max(most, time), 0));
}

/** Finds the earliest and the latest stage in which each group can stand, for a period in picoseconds. */
export class StageWindows {
  /** By net: time since the stage began when looking forward, time still needed in it when looking back. */
  private readonly times: Float64Array;

  constructor(
    private readonly flow: Dataflow,
    private readonly loads: Float64Array,
  ) {
    this.times = new Float64Array(flow.netCount);
  }

  /** The time that a group takes with a stage to itself. */
  delayOf(group: Group): number {
    return this.settle(group, () => 0);
  }

  /** Each group as early as it fits, but in no stage before its `floor`. Also the longest stage's time. */
  earliest(period: number, floor: Int32Array): { stages: Int32Array; longest: number } {
    const { groups, driverOf, netCount } = this.flow;
    const stages = new Int32Array(groups.length);
    const arrivals = new Float64Array(netCount);
    const stageOf = (net: number): number => (driverOf[net] === FROM_OUTSIDE ? 0 : stages[driverOf[net]]);
    let longest = 0;
    groups.forEach((group, index) => {
      let stage = floor[index];
      for (const net of group.reads) stage = Math.max(stage, stageOf(net));
      let end = this.settle(group, (net) => (stageOf(net) === stage ? arrivals[net] : 0));
      if (end > period) {
        stage++;
        end = this.delayOf(group);
      }
      for (const net of group.drives) arrivals[net] = this.times[net];
      stages[index] = stage;
      longest = Math.max(longest, end);
    });
    return { stages, longest };
  }

  /** Each group as late as lets the outputs be ready in stage `last`. */
  latest(period: number, last: number): Int32Array {
    const { groups, netCount } = this.flow;
    const stages = new Int32Array(groups.length);
    const neededIn = new Int32Array(netCount).fill(last);
    const tails = new Float64Array(netCount);
    for (let index = groups.length - 1; index >= 0; index--) {
      const group = groups[index];
      let stage = group.drives.reduce((least, net) => Math.min(least, neededIn[net]), last);
      if (this.unsettle(group, (net) => (neededIn[net] === stage ? tails[net] : 0)) > period) {
        stage--;
        this.unsettle(group, () => 0);
      }
      for (const net of group.reads) {
        if (stage < neededIn[net]) [neededIn[net], tails[net]] = [stage, 0];
        if (stage === neededIn[net]) tails[net] = Math.max(tails[net], this.times[net]);
      }
      stages[index] = stage;
    }
    return stages;
  }

  /** Returns when the group's last net settles. */
  private settle(group: Group, arrivalOf: (net: number) => number): number {
    const { times } = this;
    for (const net of group.reads) times[net] = arrivalOf(net);
    for (const net of group.drives) times[net] = 0;
    times[0] = 0;
    return group.cells.reduce((end, cell) => Math.max(end, this.cross(cell, 'forward')), 0);
  }

  /** Returns the longest time from a net that the group reads to the end of its stage. */
  private unsettle(group: Group, tailOf: (net: number) => number): number {
    const { times } = this;
    for (const net of group.reads) times[net] = 0;
    for (const net of group.drives) times[net] = tailOf(net);
    times[0] = 0;
    return group.cells.reduceRight((longest, cell) => Math.max(longest, this.cross(cell, 'backward')), 0);
  }

  /** Carries the times from one side of a cell to the other, and returns the largest there. */
  private cross(cell: Cell, direction: 'forward' | 'backward'): number {
    const isForward = direction === 'forward';
    const from = isForward ? cell.inputs : cell.outputs;
    const to = isForward ? cell.outputs : cell.inputs;
    const loadOf = (input: number): number => (cell.kind === 'buffer' ? 0 : this.loads[netOf(input)]);
    const leave = (bit: number): number => this.times[netOf(bit)] + (isForward ? loadOf(bit) : 0);
    const reach = (bit: number, time: number): void => this.raise(netOf(bit), time + (isForward ? 0 : loadOf(bit)));
    const uniform = uniformDelay(cell);
    if (uniform === undefined) {
      const delays = gateDelays(cell);
      for (let i = 0; i < from.length; i++) {
        const time = leave(from[i]);
        for (let j = 0; j < to.length; j++) reach(to[j], time + (isForward ? delays[i][j] : delays[j][i]));
      }
    } else {
      const time = from.reduce((latest, bit) => Math.max(latest, leave(bit)), 0) + uniform;
      for (const bit of to) reach(bit, time);
    }
    return this.latestOf(to);
  }

  private raise(net: number, time: number): void {
    if (time > this.times[net]) this.times[net] = time;
  }

  private latestOf(bits: readonly number[]): number {
    let latest = 0;
    for (const bit of bits) latest = Math.max(latest, this.times[netOf(bit)]);
    return latest;
  }
}
