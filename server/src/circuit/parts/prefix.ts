import type { Logic } from '../logic';
import { ZERO, type Bit } from '../netlist';
import { gateDelay } from '../timing';

/** Whether a run of columns makes a carry, and whether it passes one on. */
export interface Group {
  readonly generate: Bit;
  readonly propagate: Bit;
}

/** Columns `low` to `high` of the tree. */
interface Node {
  readonly low: number;
  readonly high: number;
  readonly time: number;
  readonly halves?: readonly [Node, Node];
}

export const LEVEL = gateDelay('and_or');

export function joinGroups(logic: Logic, lower: Group, upper: Group): Group {
  return {
    generate: logic.andOr(upper.propagate, lower.generate, upper.generate),
    propagate: logic.and(upper.propagate, lower.propagate),
  };
}

/**
 * A parallel-prefix network shaped to its inputs' arrival. A tree joins the earliest neighbours first. Each carry then
 * takes the cheapest route through it that meets the deadline: Brent-Kung's where there is time, else Sklansky's.
 */
export class PrefixNetwork {
  private readonly root: Node;
  private readonly groups = new Map<number, Group>();

  constructor(
    private readonly logic: Logic,
    private readonly columns: readonly Group[],
  ) {
    const times = columns.map(({ generate, propagate }) => logic.latest([generate, propagate]));
    this.root = joinEarliest(times.map((time, i) => ({ low: i, high: i, time })));
  }

  /** When `whole` would be ready. */
  get time(): number {
    return this.root.time;
  }

  /** All the columns. */
  whole(): Group {
    return this.group([this.root]);
  }

  /** The carry into each column. `slack` is how many levels the last may be later than it could be. */
  carries(carryIn: Bit, slack: number): Bit[] {
    const paths = this.columns.map((_, column) => nodesBelow(this.root, column));
    const entryTime = carryIn === ZERO ? undefined : this.logic.timeOf(carryIn);
    const earliest = paths.map((path) => timeThrough(path, entryTime));
    const deadline = Math.max(...earliest) + slack * LEVEL;
    const required = paths.map(() => deadline);

    const splits = new Array<number>(paths.length).fill(0);
    for (let column = paths.length - 1; column > 0; column--) {
      const path = paths[column];
      const inTime = (split: number): boolean =>
        Math.max(earliest[path[split].low], timeThrough(path.slice(split))) + LEVEL <= required[column];
      let split = path.length - 1;
      while (split > 0 && !inTime(split)) split--;
      splits[column] = split;
      required[path[split].low] = Math.min(required[path[split].low], required[column] - LEVEL);
    }

    const carries = [carryIn];
    for (let column = 1; column < paths.length; column++) {
      const upper = paths[column].slice(splits[column]);
      const { generate, propagate } = this.group(upper);
      carries.push(this.logic.andOr(propagate, carries[upper[0].low], generate));
    }
    return carries;
  }

  /** Neighbouring nodes, lowest first. */
  private group(nodes: readonly Node[]): Group {
    const [first, ...rest] = nodes;
    const key = first.low * this.columns.length + nodes[nodes.length - 1].high;
    const parts = rest.length > 0 ? [[first], rest] : first.halves?.map((half) => [half]);
    if (!parts) return this.columns[first.low];
    const group = this.groups.get(key) ?? joinGroups(this.logic, this.group(parts[0]), this.group(parts[1]));
    this.groups.set(key, group);
    return group;
  }
}

function joinEarliest(nodes: Node[]): Node {
  while (nodes.length > 1) {
    const timeAt = (i: number): number => Math.max(nodes[i].time, nodes[i + 1].time);
    // Times within half a level count as equal, which keeps the tree regular.
    let soonest = Infinity;
    for (let i = 0; i + 1 < nodes.length; i++) soonest = Math.min(soonest, timeAt(i));
    const joined: Node[] = [];
    for (let i = 0; i < nodes.length; i++) {
      if (i + 1 === nodes.length || timeAt(i) > soonest + LEVEL / 2) joined.push(nodes[i]);
      else
        joined.push({
          low: nodes[i].low,
          high: nodes[i + 1].high,
          time: timeAt(i) + LEVEL,
          halves: [nodes[i], nodes[++i]],
        });
    }
    nodes = joined;
  }
  return nodes[0];
}

/** The fewest nodes that cover the columns below this one, lowest first. */
function nodesBelow(root: Node, column: number): Node[] {
  const nodes: Node[] = [];
  for (let node = root; node.halves;) {
    const [lower, upper] = node.halves;
    if (column >= upper.low) nodes.push(lower);
    node = column >= upper.low ? upper : lower;
  }
  return nodes;
}

/** When the nodes' group is ready if they are joined from the top down, and last with a carry that enters them. */
function timeThrough(nodes: readonly Node[], entryTime?: number): number {
  if (nodes.length === 0) return entryTime ?? 0;
  const time = nodes.map((node) => node.time).reduceRight((upper, lower) => Math.max(upper, lower) + LEVEL);
  return entryTime === undefined ? time : Math.max(time, entryTime) + LEVEL;
}
