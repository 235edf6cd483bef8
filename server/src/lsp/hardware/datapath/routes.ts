import { groupBy } from '../../../math/grouping';
import { METRICS, type Point } from './diagram';
import type { Grid } from './grid';
import type { Group } from './groups';
import { middleOf, PIN_PITCH, type Rows } from './rows';

const TRUNK_PITCH = 7;

export interface End {
  readonly group: Group;
  readonly channel?: number;
}

export interface Connection {
  readonly from: End;
  readonly to: End;
  /** The characters that are written at its end. */
  readonly labelLength: number;
}

/** A vertical stretch in the gap before a column. The wires of one group share a trunk there. */
interface Turn {
  readonly gap: number;
  readonly trunk: string;
  fromY: number;
  toY: number;
  /** It leaves a block that spans the lanes, at whatever height it has to arrive. */
  readonly isLevel?: boolean;
}

/** Where the columns stand from left to right, and the path of each connection, in right angles. */
export class Routes {
  /** By column, and one more for the right edge. */
  readonly lefts: number[] = [];
  private readonly turns: Map<Connection, Turn[]>;
  private readonly trunks = new Map<string, number>();

  constructor(
    connections: readonly Connection[],
    private readonly grid: Grid,
    private readonly rows: Rows,
    private readonly widths: readonly number[],
  ) {
    this.turns = new Map(connections.map((connection) => [connection, this.turnsOf(connection)]));
    for (const arrivals of groupBy(connections, ({ to }) => `${to.group.id} ${to.channel}`).values()) {
      this.assignPins(arrivals);
    }
    for (const [turn] of this.turns.values()) if (turn.isLevel) turn.fromY = turn.toY;
    this.spread(connections);
  }

  pointsOf(connection: Connection): Point[] {
    const turns = this.turns.get(connection) as Turn[];
    const [from, to] = [connection.from, connection.to].map(({ group }) => this.grid.columnOf[group.id]);
    const corners = turns.flatMap(({ gap, trunk, fromY, toY }) => {
      const x = this.trunks.get(`${gap} ${trunk}`);
      return x === undefined || fromY === toY ? [] : [fromY, toY].map((y) => ({ x, y }));
    });
    const start = { x: this.lefts[from] + this.widths[from], y: turns[0].fromY };
    return [start, ...corners, { x: this.lefts[to], y: turns[turns.length - 1].toY }];
  }

  private turnsOf({ from, to }: Connection): Turn[] {
    const [first, last] = [from, to].map(({ group }) => this.grid.columnOf[group.id]);
    const yAt = (column: number): number => middleOf(this.rows.extentOf(from.group, column, from.channel));
    const toY = middleOf(this.rows.extentOf(to.group, last, to.channel));
    const trunk = String(from.group.id);
    if (last <= first) {
      const track = this.rows.trackOf(from.group, from.channel);
      return [
        { gap: first + 1, trunk, fromY: yAt(first), toY: track },
        { gap: last, trunk: `back ${trunk}`, fromY: track, toY },
      ];
    }
    // A block that spans the lanes feeds each at the lane's own height.
    const { y, height } = this.rows.extentOf(from.group, first, from.channel);
    const isLevel = last === first + 1 && height > this.rows.laneHeight && y < toY && toY < y + height;
    return Array.from({ length: last - first }, (_, i) => ({
      gap: first + i + 1,
      trunk,
      isLevel,
      fromY: isLevel ? toY : yAt(first + i),
      toY: first + i + 1 === last ? toY : yAt(first + i + 1),
    }));
  }

  /** Wires enter a box straight where they can. Otherwise each group gets a pin, in the order in which they come. */
  private assignPins(arrivals: readonly Connection[]): void {
    const { group, channel } = arrivals[0].to;
    const box = this.rows.extentOf(group, this.grid.columnOf[group.id], channel);
    const turns = arrivals.map((connection) => this.turns.get(connection)?.at(-1) as Turn);
    const isInside = (y: number): boolean => box.y + 4 <= y && y <= box.y + box.height - 4;
    const heights = turns.map(({ fromY }) => fromY).sort((a, b) => a - b);
    const areApart = heights.every((y, i) => i === 0 || y - heights[i - 1] >= PIN_PITCH);
    const spansLanes = channel === undefined && box.height > this.rows.laneHeight;
    if (spansLanes || (areApart && heights.every(isInside))) {
      const above = turns.filter(({ fromY }) => !isInside(fromY));
      for (const turn of turns)
        turn.toY = isInside(turn.fromY) ? turn.fromY : box.y + PIN_PITCH * (above.indexOf(turn) + 1);
      return;
    }
    const sorted = turns.toSorted((a, b) => a.fromY - b.fromY);
    const pins = [...groupBy(sorted, ({ trunk }) => trunk).values()];
    pins.forEach((pin, i) => {
      for (const turn of pin) turn.toY = middleOf(box) + PIN_PITCH * (i - (pins.length - 1) / 2);
    });
  }

  /** Each gap is as wide as its trunks and its labels need. */
  private spread(connections: readonly Connection[]): void {
    const bends = [...this.turns.values()].flat().filter(({ fromY, toY }) => fromY !== toY);
    const bendsIn = groupBy(bends, ({ gap }) => gap);
    const arrivals = groupBy(connections, ({ to }) => this.grid.columnOf[to.group.id]);
    let x: number = METRICS.margin;
    for (let gap = 0; gap <= this.widths.length; gap++) {
      x += TRUNK_PITCH;
      for (const trunk of inOrder(bendsIn.get(gap) ?? [])) this.trunks.set(`${gap} ${trunk}`, (x += TRUNK_PITCH));
      const label = (arrivals.get(gap) ?? []).reduce((most, { labelLength }) => Math.max(most, labelLength), 0);
      x += label > 0 ? Math.ceil(15 + label * METRICS.captionSize * METRICS.characterWidth) : TRUNK_PITCH;
      this.lefts.push(x);
      x += this.widths[gap] ?? 0;
    }
  }
}

/** A trunk that takes a wire off some height comes before one that puts another there, or the two would overlap. */
function inOrder(turns: readonly Turn[]): string[] {
  const leavingAt = groupBy(turns, ({ fromY }) => Math.round(fromY));
  const byTrunk = groupBy(turns, ({ trunk }) => trunk);
  const [seen, order] = [new Set<string>(), [] as string[]];
  const visit = (trunk: string): void => {
    if (seen.has(trunk)) return;
    seen.add(trunk);
    for (const { toY } of byTrunk.get(trunk) ?? []) {
      for (const near of [-2, -1, 0, 1, 2]) leavingAt.get(Math.round(toY) + near)?.forEach((turn) => visit(turn.trunk));
    }
    order.push(trunk);
  };
  for (const trunk of byTrunk.keys()) visit(trunk);
  return order;
}
