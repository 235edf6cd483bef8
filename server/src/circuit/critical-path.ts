import type { Block } from '../graph/word';
import { endpoints } from './cost';
import { cellsOf, netOf, type Bit, type Cell, type Netlist } from './netlist';
import type { Schedule } from './pipeline/schedule';
import { outputTimes } from './timing';

/** The stretch of a path that lies in one block. */
export interface PathStep {
  readonly block: Block;
  /** The names of the leaves that it passes. */
  readonly leaves: readonly string[];
  readonly delay: number;
}

/** The slowest path between ports and registers, by the timing model. */
export function criticalPath(netlist: Netlist, { stageOf }: Pick<Schedule, 'stageOf'>): PathStep[] {
  const times = new Float64Array(netlist.netCount);
  const drivers = new Map<number, { cell: Cell; block: Block; leaf?: string }>();
  const timeIn = (cell: Cell) => (bit: Bit) =>
    stageOf[netOf(bit)] === stageOf[netOf(cell.outputs[0])] ? times[netOf(bit)] : 0;
  for (const block of netlist.blocks) {
    const leafOf = new Map(block.leaves.flatMap(({ name, cells }) => cells.map((cell) => [cell, name])));
    for (const cell of cellsOf(block)) {
      outputTimes(cell, timeIn(cell)).forEach((time, i) => {
        times[netOf(cell.outputs[i])] = time;
        drivers.set(netOf(cell.outputs[i]), { cell, block: block.origin, leaf: leafOf.get(cell) });
      });
    }
  }

  const crossings = netlist.blocks
    .flatMap(cellsOf)
    .flatMap((cell) => cell.inputs.filter((bit) => stageOf[netOf(bit)] < stageOf[netOf(cell.outputs[0])]));
  const steps: { block: Block; leaves: string[]; delay: number }[] = [];
  let bit = latest([...endpoints(netlist), ...crossings], (end) => times[netOf(end)]);
  for (let driver = drivers.get(netOf(bit)); driver && times[netOf(bit)] > 0; driver = drivers.get(netOf(bit))) {
    const timeOf = timeIn(driver.cell);
    const before = latest(driver.cell.inputs, timeOf);
    if (steps[0]?.block !== driver.block) steps.unshift({ block: driver.block, leaves: [], delay: 0 });
    if (driver.leaf && steps[0].leaves[0] !== driver.leaf) steps[0].leaves.unshift(driver.leaf);
    steps[0].delay += times[netOf(bit)] - timeOf(before);
    if (timeOf(before) === 0) break;
    bit = before;
  }
  return steps.filter(({ delay }) => delay > 0);
}

function latest(bits: readonly Bit[], timeOf: (bit: Bit) => number): Bit {
  return bits.reduce((best, bit) => (timeOf(bit) > timeOf(best) ? bit : best), bits[0] ?? 0);
}
