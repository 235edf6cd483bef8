import type { Goal } from '../design/design';
import { cellArea, type LoweringOptions } from './area';
import { cellsOf, netOf, type Bit, type Cell, type Netlist } from './netlist';
import { arrivalTimes } from './timing';

/** Square micrometres and picoseconds, estimated without synthesis. */
export interface Cost {
  readonly area: number;
  readonly delay: number;
}

/** How much a relative change in delay counts against the same change in area. */
const DELAY_WEIGHT: Record<Goal, number> = { speed: 1.3, area: 0.05 };

/** Lower is better. */
export function score({ area, delay }: Cost, goal: Goal): number {
  return Math.log(1 + area) + DELAY_WEIGHT[goal] * Math.log(1 + delay);
}

/** The cells that the wanted bits depend on, in their order. */
export function liveCells(cells: readonly Cell[], wanted: readonly Bit[]): Cell[] {
  const needed = new Set(wanted.map(netOf));
  const live: Cell[] = [];
  for (let i = cells.length - 1; i >= 0; i--) {
    if (!cells[i].outputs.some((bit) => needed.has(netOf(bit)))) continue;
    for (const bit of cells[i].inputs) needed.add(netOf(bit));
    live.push(cells[i]);
  }
  return live.reverse();
}

/** The bits at which paths end: the outputs, and what the registers take next. */
export function endpoints(netlist: Netlist): Bit[] {
  return [
    ...netlist.outputs.flatMap(({ bits }) => bits),
    ...netlist.registers.flatMap(({ next, done }) => (done === undefined ? next : [...next, done])),
  ];
}

/** The logic of one sample, without registers. */
export function estimate(netlist: Netlist, options: LoweringOptions = { goal: 'speed', target: 'asic' }): Cost {
  const ends = endpoints(netlist);
  const times = arrivalTimes(netlist);
  const live = liveCells(netlist.blocks.flatMap(cellsOf), ends);
  return {
    area: live.reduce((area, cell) => area + cellArea(cell, options), 0),
    delay: ends.reduce((delay, bit) => Math.max(delay, times[netOf(bit)]), 0),
  };
}
