import { METRICS } from './diagram';
import type { Grid, Slot } from './grid';
import type { Group } from './groups';

const BOX_HEIGHT = 40;
const PORT_HEIGHT = 24;
/** Between the wires that enter a box, each with its width written above it. */
export const PIN_PITCH = 15;
/** How far the tag with a box's value stands out above it. */
const TAG_HEIGHT = 9;
const SLOT_GAP = TAG_HEIGHT + 4;
const TRACK_PITCH = 7;
const LANE_GAP = 6;

export interface Extent {
  readonly y: number;
  readonly height: number;
}

export function middleOf({ y, height }: Extent): number {
  return y + height / 2;
}

/**
 * Where everything stands from top to bottom. What is outside the channels stands in a band above the lanes,
 * or beside them in a column that no lane uses.
 */
export class Rows {
  readonly height: number;
  readonly laneHeight: number;
  private readonly lanesTop: number;
  /** From the top of a lane for a group in the lanes, and from the top of the diagram for any other. */
  private readonly extents = new Map<string, Extent>();
  private readonly tracks = new Map<Group, number>();

  constructor(
    private readonly groups: readonly Group[],
    private readonly grid: Grid,
    /** The channels that have a lane. */
    private readonly channels: readonly number[],
    top: number,
  ) {
    const { columns } = grid;
    const looping = groups.filter((group) => this.loopPasses(group, grid.columnOf[group.id]));
    const [laneLoops, bandLoops] = [true, false].map((side) => looping.filter(({ isInLanes }) => isInLanes === side));
    const inLanes = columns.map((slots) => slots.filter(({ group }) => group.isInLanes));
    const outside = columns.map((slots) => slots.filter(({ group }) => !group.isInLanes));
    const isFree = columns.map((_, i) => inLanes[i].length === 0 && !laneLoops.some((g) => this.loopPasses(g, i)));

    bandLoops.forEach((group, i) => this.tracks.set(group, top + TRACK_PITCH * i));
    const bandTop = top + TRACK_PITCH * bandLoops.length + SLOT_GAP / 2;
    const band = { y: bandTop, height: tallest(outside.filter((_, i) => !isFree[i])) };
    this.lanesTop = band.height > 0 ? bandTop + band.height + SLOT_GAP : bandTop;

    const lane = { y: METRICS.laneHeading + TAG_HEIGHT, height: tallest(inLanes) };
    laneLoops.forEach((group, i) => this.tracks.set(group, lane.y + lane.height + TRACK_PITCH * (i + 1)));
    this.laneHeight = lane.y + lane.height + TRACK_PITCH * (laneLoops.length + 1);
    const lanesHeight = Math.max(0, channels.length * (this.laneHeight + LANE_GAP) - LANE_GAP);
    const beside = { y: this.lanesTop, height: Math.max(lanesHeight, tallest(outside.filter((_, i) => isFree[i]))) };
    this.height = beside.y + beside.height;

    const axis = axisOf(inLanes.find((slots) => heightOfStack(slots) === lane.height) ?? []);
    columns.forEach((_, column) => {
      this.stack(column, inLanes[column], lane, axis);
      if (!isFree[column]) this.stack(column, outside[column], band);
      else if (!this.spanLanes(column, outside[column], beside)) this.stack(column, outside[column], beside);
    });
  }

  laneTop(channel: number): number {
    return this.lanesTop + this.channels.indexOf(channel) * (this.laneHeight + LANE_GAP);
  }

  /** Of the group's box, or of its wire in a later column. */
  extentOf(group: Group, column: number, channel: number | undefined): Extent {
    const { y, height } = this.extents.get(`${group.id} ${column}`) as Extent;
    return { y: y + (channel === undefined ? 0 : this.laneTop(channel)), height };
  }

  /** The height at which the group's results run back to their registers. */
  trackOf(group: Group, channel: number | undefined): number {
    return (this.tracks.get(group) as number) + (channel === undefined ? 0 : this.laneTop(channel));
  }

  private loopPasses({ id }: Group, column: number): boolean {
    const { columnOf } = this.grid;
    const isFedBack = (reader: Group): boolean => columnOf[reader.id] <= column && reader.sources.includes(id);
    return column <= columnOf[id] && this.groups.some(isFedBack);
  }

  /** A lone block that reads the lanes is drawn across them. Wires outside the lanes pass above it. */
  private spanLanes(column: number, slots: readonly Slot[], room: Extent): boolean {
    const [box, ...others] = slots.filter(({ isWire }) => !isWire);
    if (!box || others.length > 0 || !box.group.sources.some((id) => this.groups[id].isInLanes)) return false;
    const wires = slots.filter(({ isWire }) => isWire);
    if (wires.length * TRACK_PITCH > METRICS.laneHeading) return false;
    wires.forEach(({ group }, i) =>
      this.extents.set(`${group.id} ${column}`, { y: room.y + i * TRACK_PITCH, height: 0 }),
    );
    const inset = wires.length > 0 ? METRICS.laneHeading : 0;
    this.extents.set(`${box.group.id} ${column}`, { y: room.y + inset, height: room.height - inset });
    return true;
  }

  /** In dagre's order. A lone wire runs straight on; anything else has its boxes around the axis. */
  private stack(column: number, slots: readonly Slot[], room: Extent, axis = room.height / 2): void {
    const offsets = offsetsOf(slots);
    const before = slots.length === 1 ? this.extents.get(`${slots[0].group.id} ${column - 1}`) : undefined;
    const wish = before ? middleOf(before) - room.y : axis - axisOf(slots);
    const top = room.y + Math.max(0, Math.min(wish, room.height - heightOfStack(slots)));
    slots.forEach((slot, i) =>
      this.extents.set(`${slot.group.id} ${column}`, { y: top + offsets[i], height: heightOf(slot) }),
    );
  }
}

/** The middle of a stack's boxes, from its top. */
function axisOf(slots: readonly Slot[]): number {
  const offsets = offsetsOf(slots);
  const [first, last] = [slots.findIndex(({ isWire }) => !isWire), slots.findLastIndex(({ isWire }) => !isWire)];
  return first < 0 ? heightOfStack(slots) / 2 : (offsets[first] + offsets[last] + heightOf(slots[last])) / 2;
}

function heightOf({ group, isWire }: Slot): number {
  if (isWire) return 0;
  const isPort = group.parts[0].kind === 'input' || group.parts[0].kind === 'output';
  return Math.max(isPort ? PORT_HEIGHT : BOX_HEIGHT, PIN_PITCH * group.sources.length + 4);
}

function offsetsOf(slots: readonly Slot[]): number[] {
  let y = 0;
  return slots.map((slot, i) => {
    if (i > 0) y += heightOf(slots[i - 1]) + (slot.isWire ? TRACK_PITCH : SLOT_GAP);
    return y;
  });
}

function heightOfStack(slots: readonly Slot[]): number {
  const last = slots.length - 1;
  return last < 0 ? 0 : offsetsOf(slots)[last] + heightOf(slots[last]);
}

/** A band that holds only a wire still needs some height. */
function tallest(stacks: readonly (readonly Slot[])[]): number {
  return stacks.reduce((most, slots) => Math.max(most, heightOfStack(slots), Math.sign(slots.length)), 0);
}
