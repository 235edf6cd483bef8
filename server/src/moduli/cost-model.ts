import { REGISTER_DELAY } from '../circuit/pipeline/schedule';
import { score, type Cost } from '../circuit/cost';
import type { System } from '../design/system';
import type { Interval } from '../math/interval';
import { ChannelCosts } from './channel-cost';
import { guessedReadings, residueBits, sketchedReadings, type ReadingCosts } from './converter-cost';
import { PIPELINE_BIT_AREA } from './registers';
import { isReading, type Workload } from './workload';

/** A cut through a circuit meets about this many wires for each bit of a value. */
const CUT_WIDTH = 2.5;

/** What some designs would cost over other moduli, in the time that it takes to type a character. */
export class CostModel {
  private readonly channels: readonly ChannelCosts[];

  /** `range` holds every value that is read. */
  constructor(
    private readonly workloads: readonly Workload[],
    private readonly range: Interval,
  ) {
    this.channels = workloads.map((workload) => new ChannelCosts(workload));
  }

  /** The area of one channel in all the designs. */
  channelArea(modulus: bigint): number {
    let total = 0;
    this.workloads.forEach(({ loads }, design) => {
      this.channels[design].of(modulus).forEach(({ area }, load) => (total += area * loads[load].count));
    });
    return total;
  }

  /** A first score, lower for better. Check channels that are still to be found count as the widest working one. */
  guess(working: readonly bigint[], declared: readonly bigint[], unknownChecks: number): number {
    const widest = working.reduce((a, b) => (a > b ? a : b)) | 1n;
    const all = [...working, ...declared, ...Array.from({ length: unknownChecks }, () => widest + 2n)];
    const readings = guessedReadings(working, all.length - working.length);
    return this.scoreOf(this.workloads.map((_, design) => this.costOf(design, all, readings)));
  }

  /** One cost for each design. */
  costsOver(system: System): Cost[] {
    return this.workloads.map((workload, design) =>
      this.costOf(design, system.moduli, sketchedReadings(system, this.range, workload)),
    );
  }

  /** Each design counts alike, under its own goal. */
  scoreOf(costs: readonly Cost[]): number {
    return costs.reduce((total, cost, design) => total + score(cost, this.workloads[design].goal), 0);
  }

  private costOf(design: number, moduli: readonly bigint[], readings: ReadingCosts): Cost {
    const { loads, pipeline } = this.workloads[design];
    const channels = moduli.map((modulus) => this.channels[design].of(modulus));
    let area = pipeline * CUT_WIDTH * residueBits(moduli) * PIPELINE_BIT_AREA;
    let [delay, loop] = [0, 0];
    loads.forEach(({ step, count, depth, looped = 0 }, load) => {
      const costs = isReading(step) ? [readings(step)] : channels.map((channel) => channel[load]);
      area += count * costs.reduce((total, cost) => total + cost.area, 0);
      const slowest = costs.reduce((most, cost) => Math.max(most, cost.delay), 0);
      delay += depth * slowest;
      loop += looped * slowest;
    });
    return { area, delay: pipeline > 0 ? Math.max(loop, delay / (pipeline + 1)) + REGISTER_DELAY : delay };
  }
}
