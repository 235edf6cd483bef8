import type { Candidate, Exploration, Point } from '../../../server/src/explore/exploration';
import { scatterPlot } from '../../../server/src/explore/plot';
import { html } from '../dom';
import type { PointEvents } from './table';

/** In pixels: a dot is hard to hit, so the nearest one within this distance is meant. */
const REACH = 14;

/** The scatter plot, at the size of its place. */
export class Chart {
  readonly element = html('div', { class: 'plot' });
  private exploration?: Exploration;
  private dots = new Map<Element, Candidate>();

  constructor({ onChoose, onPoint }: PointEvents) {
    new ResizeObserver(() => this.exploration && this.show(this.exploration)).observe(this.element);
    this.element.addEventListener('pointermove', (event) => {
      const candidate = this.nearest(event);
      this.element.classList.toggle('near', candidate !== undefined);
      if (candidate) onPoint(candidate);
    });
    this.element.addEventListener('click', (event) => {
      const candidate = this.nearest(event);
      if (candidate) onChoose(candidate);
    });
  }

  show(exploration: Exploration): void {
    this.exploration = exploration;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0) return;
    this.element.replaceChildren(scatterPlot(exploration, { width, height }));
    const byId = new Map(exploration.candidates.map((candidate) => [String(candidate.id), candidate]));
    const dots = [...this.element.querySelectorAll<SVGElement>('[data-candidate]')];
    this.dots = new Map(dots.map((dot) => [dot, byId.get(dot.dataset.candidate ?? '') as Candidate]));
  }

  point(point: Point): void {
    for (const [dot, candidate] of this.dots) dot.classList.toggle('pointed', candidate === point);
  }

  /** Of dots in one place, the one that is drawn on top. */
  private nearest({ clientX, clientY }: MouseEvent): Candidate | undefined {
    let [best, least]: [Candidate | undefined, number] = [undefined, REACH];
    for (const [dot, candidate] of this.dots) {
      const { x, y, width, height } = dot.getBoundingClientRect();
      const distance = Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
      if (distance <= least) [best, least] = [candidate, distance];
    }
    return best;
  }
}
