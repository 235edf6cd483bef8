import { METRICS } from '../../../server/src/lsp/hardware/datapath/diagram';
import type { Box, Column, Datapath, Flow, Lane, Link } from '../../../server/src/lsp/hardware/datapath/diagram';
import { svg, type Child } from '../dom';
import type { Palette } from './palette';
import { clipped, isChanged, percent, stageRange, valueOf } from './wording';

const { titleSize, captionSize, characterWidth, margin } = METRICS;
const CAPTION_CHARACTER = captionSize * characterWidth;
const LEGEND_HEIGHT = 20;
const CRITICAL_STROKE = 2.5;
/** More pipeline registers than this in one box are drawn as this many. */
const MOST_CUT_MARKS = 8;

export interface Scene {
  readonly datapath: Datapath;
  readonly palette: Palette;
  readonly flow?: Flow;
  readonly flipped: readonly number[];
}

export interface Drawing {
  readonly root: SVGSVGElement;
  /** One for each of the diagram's boxes. */
  readonly boxes: readonly SVGGElement[];
  readonly width: number;
  readonly height: number;
}

export function draw(scene: Scene): Drawing {
  const { datapath, palette } = scene;
  const { diagram } = datapath;
  const legend = drawLegend(scene);
  const [width, height] = [Math.max(diagram.width, legend.width), diagram.height + LEGEND_HEIGHT];
  const boxes = diagram.boxes.map((box) => drawBox(box, scene));
  // Wires share trunks, so the coloured ones go on top.
  const links = diagram.links.toSorted((a, b) => emphasisOf(a, scene) - emphasisOf(b, scene));
  const text = { 'font-family': palette.font, 'font-size': captionSize, fill: palette.ink };
  const root = svg('svg', { viewBox: `0 0 ${width} ${height}`, width, height, ...text }, [
    ...diagram.lanes.map((lane) => drawLane(lane, scene)),
    ...(datapath.latency > 0 ? diagram.columns.map((column) => drawStages(column, palette)) : []),
    ...links.map((link) => drawLink(link, scene)),
    ...boxes,
    legend.element,
  ]);
  return { root, boxes, width, height };
}

function drawLane({ x, y, width, height, channel, modulus, role, share }: Lane, scene: Scene): SVGElement {
  const { palette } = scene;
  const isFlipped = scene.flipped.includes(channel);
  const colour = isFlipped ? palette.fault : role === 'working' ? palette.lane : palette.redundant;
  const room = Math.floor((width - 8) / CAPTION_CHARACTER);
  const name = `mod ${clipped(modulus, 20)}`;
  const notes = [isFlipped && 'flipped', role !== 'working' && role, share > 0 && percent(share)].filter(Boolean);
  const rest = notes.map((note) => ` · ${note}`).join('');
  return svg('g', { class: `lane ${role}` }, [
    svg('rect', {
      ...{ x, y, width, height, rx: 4, fill: colour, 'fill-opacity': palette.tint, stroke: colour },
      'stroke-opacity': role === 'working' && !isFlipped ? 0.35 : 1,
      'stroke-dasharray': role === 'working' ? undefined : '5 3',
    }),
    svg('text', { x: x + 6, y: y + 12, fill: role === 'working' && !isFlipped ? palette.ink : colour }, [
      svg('tspan', { 'font-weight': 'bold' }, [name]),
      room > name.length + 4 && clipped(rest, room - name.length),
    ]),
  ]);
}

function drawStages({ x, width, stages }: Column, { faint }: Palette): SVGElement {
  const y = margin + 10;
  return svg('g', { class: 'stages' }, [
    svg('path', { d: `M${x} ${y + 4}v-4h${width}v4`, fill: 'none', stroke: faint }),
    svg('text', { x: x + width / 2, y: y - 4, 'text-anchor': 'middle', fill: faint }, [stageRange(stages)]),
  ]);
}

/** 2 for a wire that carries a fault, 1 for the critical path. */
function emphasisOf({ words, isCritical }: Link, { flow }: Scene): number {
  return flow && words.some((word) => word in flow.sound) ? 2 : Number(isCritical);
}

function drawLink(link: Link, scene: Scene): SVGElement {
  const { palette } = scene;
  const { points, widths, cuts, isCritical } = link;
  const colour = [palette.faint, palette.critical, palette.fault][emphasisOf(link, scene)];
  const { x, y } = points[points.length - 1];
  const path = [...points.slice(0, -1), { x: x - 5, y }].map((point) => `${point.x} ${point.y}`).join('L');
  return svg('g', { class: 'link' }, [
    svg('path', { d: `M${path}`, fill: 'none', stroke: colour, 'stroke-width': isCritical ? CRITICAL_STROKE : 1 }),
    svg('path', { d: `M${x} ${y}l-6 -3v6z`, fill: colour }),
    cuts > 0 && cutMark(x - 10, y, palette),
    widths !== '' &&
      svg('text', { x: x - (cuts > 0 ? 14 : 8), y: y - 3, 'text-anchor': 'end', fill: palette.faint }, [widths]),
  ]);
}

function cutMark(x: number, y: number, { ink }: Palette): SVGElement {
  return svg('rect', { class: 'cut', x: x - 1.5, y: y - 4, width: 3, height: 8, fill: ink });
}

function drawBox(box: Box, scene: Scene): SVGGElement {
  const { palette, flow } = scene;
  const { x, y, width, height, kind, title, name, caption, stages } = box;
  const isPort = kind === 'input' || kind === 'output';
  const colour = isPort ? palette.faint : palette[kind];
  const shape = { x, y, width, height, rx: isPort ? 12 : kind === 'state' ? 0 : 4 };
  const outline =
    box.criticalPs > 0 ? { stroke: palette.critical, 'stroke-width': CRITICAL_STROKE } : { stroke: colour };
  const middle = { x: x + width / 2, 'text-anchor': 'middle' };
  const baseline = y + height / 2;
  const cuts = isPort ? 0 : Math.min(stages.last - stages.first, MOST_CUT_MARKS);
  return svg('g', { class: `box ${kind}` }, [
    svg('rect', { ...shape, fill: palette.background }),
    svg('rect', { ...shape, class: 'outline', fill: colour, 'fill-opacity': isPort ? 0 : palette.tint, ...outline }),
    !isPort && drawShare(box, colour, scene),
    svg('text', { ...middle, y: baseline + (isPort ? 4 : -1), 'font-size': titleSize }, [
      svg('tspan', { 'font-weight': 'bold' }, [title]),
      name !== '' && svg('tspan', { 'font-style': 'italic' }, [` ${name}`]),
    ]),
    caption !== '' && svg('text', { ...middle, y: baseline + 10 }, [caption]),
    ...Array.from({ length: cuts }, (_, i) => cutMark(x + (width * (i + 1)) / (cuts + 1), y + height + 2, palette)),
    flow && drawValue(box, flow, palette),
  ]);
}

/** A bar along the bottom. The largest box has a full one. */
function drawShare({ x, y, width, height, share }: Box, colour: string, { datapath }: Scene): Child {
  const largest = datapath.diagram.boxes.reduce((most, box) => Math.max(most, box.share), 0);
  const length = ((width - 6) * share) / largest;
  return share > 0 && svg('rect', { x: x + 3, y: y + height - 5, width: length.toFixed(1), height: 3, fill: colour });
}

/** A tag on the top edge. */
function drawValue(box: Box, flow: Flow, palette: Palette): SVGElement {
  const all = box.results.map(({ word }) => valueOf(flow.values, word)).join(', ');
  const text = clipped(all, Math.floor((box.width - 6) / CAPTION_CHARACTER));
  const width = Math.ceil(text.length * CAPTION_CHARACTER + 8);
  const x = Math.max(box.x + box.width - width - 4, box.x + (box.width - width) / 2);
  const y = box.y - 9;
  const [fill, ink] = isChanged(box, flow) ? [palette.fault, palette.background] : [palette.background, palette.ink];
  return svg('g', { class: isChanged(box, flow) ? 'value changed' : 'value' }, [
    svg('rect', { x, y, width, height: 13, rx: 3, fill, stroke: ink, 'stroke-width': 0.6 }),
    svg('text', { x: x + width / 2, y: y + 10, 'text-anchor': 'middle', fill: ink }, [text]),
  ]);
}

function drawLegend({ datapath, palette }: Scene): { element: SVGElement; width: number } {
  const y = datapath.diagram.height + 4;
  const line = (x: number, stroke: string, width: number): SVGElement =>
    svg('path', { d: `M${x} ${y}h16`, stroke, 'stroke-width': width });
  const entries: [string, (x: number) => Child[]][] = [
    ['critical path', (x) => [line(x, palette.critical, CRITICAL_STROKE)]],
    ['share of area', (x) => [line(x, palette.logic, 3)]],
    ['wires × bits', (x) => [svg('text', { x: x - 3, y: y + 3, fill: palette.faint }, ['2×8'])]],
  ];
  if (datapath.latency > 0) {
    entries.push(['pipeline register', (x) => [line(x, palette.faint, 1), cutMark(x + 8, y, palette)]]);
  }
  let x = margin + 7;
  const children = entries.flatMap(([label, sample]) => {
    const entry = [...sample(x), svg('text', { x: x + 21, y: y + 3, fill: palette.faint }, [label])];
    x += 26 + label.length * CAPTION_CHARACTER;
    return entry;
  });
  return { element: svg('g', { class: 'legend' }, children), width: x };
}
