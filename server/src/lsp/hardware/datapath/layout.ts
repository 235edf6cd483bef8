import type { Design } from '../../../design/design';
import type { System } from '../../../design/system';
import type { Word } from '../../../graph/word';
import { groupBy } from '../../../math/grouping';
import { width } from '../../../math/interval';
import { METRICS, type Box, type Diagram, type Lane, type Link, type Stages } from './diagram';
import { arrange } from './grid';
import { driversOf, groupParts, type DriverOf, type Group } from './groups';
import { describeWidths, Labels, widthOf, type Label } from './labels';
import { stagesOf, type Part } from './parts';
import { Routes, type Connection, type End } from './routes';
import { Rows } from './rows';

/** A pipeline register on a wire takes the room of this many characters. */
const CUT_MARK_LENGTH = 1;
/** Holds a lane's heading. */
const LEAST_LANE_WIDTH = 160;

/** A box before it has a place. */
interface Node extends End {
  readonly index: number;
  readonly parts: readonly Part[];
  readonly label: Label;
  readonly share: number;
  readonly stages: Stages;
}

interface Wiring extends Connection, Pick<Link, 'words' | 'widths' | 'cuts' | 'isCritical'> {
  readonly from: Node;
  readonly to: Node;
  readonly bits: readonly number[];
}

/** `source` is the text that the parts' spans point into. */
export function layOut(parts: readonly Part[], design: Design, latency: number, source: string): Diagram {
  const driverOf = driversOf(parts);
  const groups = groupParts(parts, driverOf);
  const nodes = nodesOf(groups, areaOf(parts), new Labels(design, source));
  const wirings = wiringsOf(nodes, driverOf);
  const channels = [...new Set(nodes.flatMap(({ channel }) => channel ?? []))].sort((a, b) => a - b);

  const grid = arrange(groups);
  const inColumn = groupBy(nodes, ({ group }) => grid.columnOf[group.id]);
  const stacks = grid.columns.map((_, column) => inColumn.get(column) ?? []);
  const widths = widthsOf(stacks);
  const rows = new Rows(groups, grid, channels, METRICS.margin + (latency > 0 ? METRICS.rulerHeight : 0));
  // The labels depend on which wires join, and the gaps on the labels, so the wires are routed twice.
  const labelled = withLabels(wirings, new Routes(wirings, grid, rows, widths));
  const routes = new Routes(labelled, grid, rows, widths);

  const boxes = nodes.map((node) => {
    const column = grid.columnOf[node.group.id];
    const place = {
      x: routes.lefts[column],
      width: widths[column],
      ...rows.extentOf(node.group, column, node.channel),
    };
    return { ...describe(node), ...place };
  });
  const links = labelled.map((wiring): Link => {
    const { from, to, words, widths, cuts, isCritical } = wiring;
    return { from: from.index, to: to.index, words, points: routes.pointsOf(wiring), widths, cuts, isCritical };
  });
  const lanes = lanesOf(design.system, channels, boxes, links, rows);
  const right = Math.max(routes.lefts[widths.length], ...lanes.map((lane) => lane.x + lane.width));
  const columns = stacks.map((stack, i) => ({ x: routes.lefts[i], width: widths[i], stages: stagesAcross(stack) }));
  return { width: right + METRICS.margin, height: rows.height + METRICS.margin, boxes, links, lanes, columns };
}

export function areaOf(parts: readonly Part[]): number {
  return parts.reduce((total, { area }) => total + area, 0);
}

function stagesAcross(items: readonly { stages: Stages }[]): Stages {
  return stagesOf(items.flatMap(({ stages }) => [stages.first, stages.last]));
}

function nodesOf(groups: readonly Group[], totalArea: number, labels: Labels): Node[] {
  const nodes = groups.flatMap((group) =>
    [...groupBy(group.parts, ({ channel }) => channel)].map(([channel, parts]) => {
      const share = totalArea > 0 ? areaOf(parts) / totalArea : 0;
      return { group, channel, parts, share, stages: stagesAcross(parts), label: labels.of(group, parts, share) };
    }),
  );
  return nodes.map((node, index) => ({ ...node, index }));
}

function describe({ label, channel, parts, share, stages }: Node): Omit<Box, 'x' | 'y' | 'width' | 'height'> {
  const results = parts.flatMap((part) => part.results.map((result) => ({ ...result, word: result.word.id })));
  const criticalPs = Math.round(parts.reduce((total, { critical }) => total + (critical?.delay ?? 0), 0));
  return { ...label, channel, span: parts[0].span, results, share, stages, criticalPs };
}

function wiringsOf(nodes: readonly Node[], driverOf: DriverOf): Wiring[] {
  const nodeOf = new Map(nodes.flatMap((node) => node.parts.map((part) => [part, node] as const)));
  const stepsOf = ({ parts }: Node): number[] => parts.flatMap(({ critical }) => critical?.step ?? []);
  return nodes.flatMap((to) => {
    const words = new Set(to.parts.flatMap(({ reads }) => reads));
    const bySource = groupBy(words, (word: Word) => nodeOf.get(driverOf(word) as Part));
    return [...bySource].flatMap(([from, read]) => {
      if (!from || from.group === to.group) return [];
      const isPort = to.label.kind === 'output';
      const bits = isPort
        ? to.parts.filter(({ reads }) => read.includes(reads[0])).map(({ results }) => results[0].width)
        : read.map((word) => width(word.interval));
      const cuts = Math.max(0, to.stages.first - from.stages.last);
      const isCritical = stepsOf(from).some((step) => stepsOf(to).includes(step + 1));
      return { from, to, words: read.map(({ id }) => id), bits, cuts, isCritical, widths: '', labelLength: 0 };
    });
  });
}

function withLabels(wirings: readonly Wiring[], routes: Routes): Wiring[] {
  const pins = groupBy(wirings, (wiring) => `${wiring.to.index} ${routes.pointsOf(wiring).at(-1)?.y}`);
  return [...pins.values()].flatMap((joined) => {
    const cuts = joined.reduce((most, wiring) => Math.max(most, wiring.cuts), 0);
    const widths = describeWidths(joined.flatMap(({ bits }) => bits));
    const labelLength = widths.length + (cuts > 0 ? CUT_MARK_LENGTH : 0);
    return joined.map((wiring, i) => (i === 0 ? { ...wiring, widths, cuts, labelLength } : wiring));
  });
}

function widthsOf(stacks: readonly (readonly Node[])[]): number[] {
  const inLanes = stacks.filter((stack) => stack.some(({ group }) => group.isInLanes));
  return stacks.map((stack) => {
    const least = inLanes.length === 1 && inLanes[0] === stack ? LEAST_LANE_WIDTH : 0;
    return stack.reduce((most, { label, parts }) => Math.max(most, widthOf(label, parts)), least);
  });
}

function lanesOf(system: System, channels: readonly number[], boxes: Box[], links: Link[], rows: Rows): Lane[] {
  const inLanes = boxes.filter(({ channel }) => channel !== undefined);
  const corners = links
    .filter(({ from, to }) => boxes[from].channel !== undefined && boxes[to].channel !== undefined)
    .flatMap(({ points }) => points.map(({ x }) => x));
  const xs = [...inLanes.flatMap((box) => [box.x, box.x + box.width]), ...corners];
  const x = xs.reduce((a, b) => Math.min(a, b), Infinity) - 6;
  const right = xs.reduce((a, b) => Math.max(a, b), 0) + 7;
  const { base, redundancy } = system;
  return channels.map((channel) => ({
    channel,
    modulus: String(system.moduli[channel]),
    role: channel < base.moduli.length ? 'working' : redundancy?.trusted.includes(channel) ? 'trusted' : 'redundant',
    share: inLanes.reduce((total, box) => total + (box.channel === channel ? box.share : 0), 0),
    x,
    y: rows.laneTop(channel),
    width: right - x,
    height: rows.laneHeight,
  }));
}
