/** Only the report's worker and webviews may import this, since the plotting library is slow to load. */
import * as Plot from '@observablehq/plot';
import { measuredCost, showMethods, showModuli } from './columns';
import { isCandidate, type Exploration, type Point } from './exploration';
import { paretoFront } from './front';

export interface PlotOptions extends Pick<Plot.PlotOptions, 'document' | 'width' | 'height'> {
  /** Plots what synthesis measured, in place of the estimates. */
  readonly measured?: boolean;
}

interface Dot {
  readonly point: Point;
  readonly area: number;
  readonly delayPs: number;
}

const COLORS = {
  front: 'var(--rns-front, #2b6cd9)',
  other: 'var(--rns-other, #8a8f98)',
  current: 'var(--rns-current, #d9480f)',
  binary: 'var(--rns-binary, #1f8a5b)',
};
/** An axis that spans more than this factor is logarithmic. */
const LINEAR_SPAN = 4;

/** Area against delay, as an SVG element. A candidate's dot has its id in `data-candidate`. */
export function scatterPlot(
  exploration: Exploration,
  { measured, ...options }: PlotOptions = {},
): ReturnType<typeof Plot.plot> {
  const dotsOf = (points: readonly Point[]): Dot[] =>
    points.flatMap((point) => {
      const cost = measured ? measuredCost(point) : point;
      return cost ? [{ point, area: cost.area, delayPs: cost.delayPs }] : [];
    });
  const [dots, binary] = [dotsOf(exploration.candidates), dotsOf(exploration.binary)];
  const front = paretoFront(dots);
  const current = dots.filter(({ point }) => isCandidate(point) && point.isCurrent);
  const others = dots.filter((dot) => !front.includes(dot));
  const at = { x: 'area', y: 'delayPs' };
  const label = (data: Dot[], text: (dot: Dot) => string, more: Plot.TextOptions): Plot.Markish =>
    Plot.text(data, { ...at, text, pointerEvents: 'none', ...more });

  const plot = Plot.plot({
    width: 760,
    height: 420,
    ...options,
    marginLeft: 56,
    marginBottom: 44,
    marginTop: 28,
    inset: 24,
    grid: true,
    ariaLabel: `${measured ? 'Measured' : 'Estimated'} area against delay`,
    x: axis(
      'area, µm²',
      [...dots, ...binary].map(({ area }) => area),
    ),
    y: axis(
      'delay or period, ps',
      [...dots, ...binary].map(({ delayPs }) => delayPs),
    ),
    marks: [
      Plot.line(paretoFront(binary), { ...at, curve: 'step-after', stroke: COLORS.binary, strokeDasharray: '3 4' }),
      Plot.line(front, { ...at, curve: 'step-after', stroke: COLORS.front }),
      Plot.dot(current, { ...at, r: 10, stroke: COLORS.current, strokeWidth: 2 }),
      Plot.dot(binary, { ...at, r: 4.5, symbol: 'square', fill: COLORS.binary, title: describe }),
      candidateDots(others, { ...at, r: 4, fill: COLORS.other, fillOpacity: 0.7 }),
      candidateDots(front, { ...at, r: 5, fill: COLORS.front }),
      label(front, ({ point }) => (isCandidate(point) ? String(point.id) : ''), { dx: -9, dy: 12, fill: COLORS.front }),
      label(current, () => 'current', { dx: 26, dy: -15, fill: COLORS.current }),
      label(paretoFront(binary).slice(0, 1), () => 'binary', { dy: -13, fill: COLORS.binary }),
    ],
  });
  // A strict content security policy refuses the sheet that Plot puts inside.
  plot.querySelector('style')?.remove();
  plot.setAttribute('font-size', '12');
  return plot;
}

function axis(label: string, values: readonly number[]): Plot.ScaleOptions {
  const least = Math.min(...values);
  const isWide = least > 0 && Math.max(...values) > LINEAR_SPAN * least;
  return { label, type: isWide ? 'log' : 'linear', tickFormat: '~s' };
}

function candidateDots(dots: readonly Dot[], options: Plot.DotOptions): Plot.Markish {
  const render: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    index.forEach((i, place) => {
      const { point } = dots[i];
      if (isCandidate(point)) group?.children[place].setAttribute('data-candidate', String(point.id));
    });
    return group;
  };
  return Plot.dot(dots, { ...options, title: describe, render });
}

function describe({ point, area, delayPs }: Dot): string {
  const head = isCandidate(point)
    ? [`#${point.id}: ${showModuli(point.moduli)}`, showMethods(point.use)]
    : ['plain binary'];
  const settings = `optimize ${point.optimize}, pipeline ${point.pipeline}`;
  return [...head, settings, `${area} µm², ${delayPs} ps`].filter(Boolean).join('\n');
}
