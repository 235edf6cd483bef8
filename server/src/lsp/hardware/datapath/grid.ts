import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import { groupBy } from '../../../math/grouping';
import type { Group } from './groups';

/** A place in a column: a group's box, or that group's wires on their way to a later column. */
export interface Slot {
  readonly group: Group;
  readonly isWire: boolean;
}

export interface Grid {
  /** Each from top to bottom. */
  readonly columns: readonly (readonly Slot[])[];
  /** By group. */
  readonly columnOf: readonly number[];
}

/**
 * Dagre ranks and orders the groups as if there were one channel, so every lane has the same plan.
 * A register in a loop stands before the logic that feeds it.
 */
export function arrange(groups: readonly Group[]): Grid {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>().setGraph({ rankdir: 'LR' });
  for (const { id } of groups) graph.setNode(String(id), { width: 10, height: 10 });
  for (const { id, sources, feedback } of groups) {
    for (const source of sources) {
      if (!feedback.includes(source)) graph.setEdge(String(source), String(id), {});
    }
  }
  layout(graph, { useDynamic: false });

  const centres = groups.map(({ id }) => graph.node(String(id)) as Required<NodeLabel>);
  const xs = [...new Set(centres.map(({ x }) => x))].sort((a, b) => a - b);
  const columnAt = new Map(xs.map((x, column) => [x, column]));
  const columnOf = centres.map(({ x }) => columnAt.get(x) as number);
  const boxes = groups.map((group) => ({ group, isWire: false, column: columnOf[group.id], y: centres[group.id].y }));

  // All that read a group share one wire, which takes the place of the first of dagre's.
  const wires = new Map<string, (typeof boxes)[number]>();
  for (const { id, sources } of groups) {
    for (const source of sources) {
      const points = graph.edge(String(source), String(id))?.points ?? [];
      for (let column = columnOf[source] + 1; column < columnOf[id]; column++) {
        const { y } = points.find(({ x }) => x === xs[column]) ?? centres[source];
        const key = `${source} ${column}`;
        if (!wires.has(key)) wires.set(key, { group: groups[source], isWire: true, column, y });
      }
    }
  }
  const slots = groupBy(
    [...boxes, ...wires.values()].sort((a, b) => a.y - b.y),
    ({ column }) => column,
  );
  return { columns: xs.map((_, column) => slots.get(column) ?? []), columnOf };
}
