import { columnsOf, type Column } from '../../../server/src/explore/columns';
import { isCandidate, type Exploration, type Point } from '../../../server/src/explore/exploration';
import { button, hasModifier, html, setTabStop } from '../dom';

const PAGE_ROWS = 10;

export interface PointEvents {
  onChoose(point: Point): void;
  /** The point that has the focus or the pointer. */
  onPoint(point: Point): void;
}

export function isCurrent(point: Point): boolean {
  return isCandidate(point) && point.isCurrent;
}

/** The points, sorted by any column. */
export class Table {
  readonly element = html('div', { class: 'table' });
  private order?: { readonly heading: string; readonly isRising: boolean };
  private rows = new Map<Point, HTMLElement>();
  private shown?: { readonly exploration: Exploration; readonly points: readonly Point[] };

  constructor(private readonly events: PointEvents) {}

  /** Keeps the focus on the row or the heading that has it. */
  show(exploration: Exploration, points: readonly Point[]): void {
    this.shown = { exploration, points };
    const focused = document.activeElement?.getAttribute('data-key');
    const columns = columnsOf(exploration).toSorted((a, b) => placeOf(a) - placeOf(b));
    this.rows = new Map(this.sorted(points, columns).map((point) => [point, this.rowOf(point, columns)]));
    const rows = [...this.rows.values()];
    const headings = columns.map((column) => this.headingOf(column));
    this.element.replaceChildren(
      html('table', { role: 'grid', 'aria-label': 'Candidates' }, [
        html('thead', {}, [html('tr', {}, headings)]),
        html('tbody', {}, rows),
      ]),
    );
    setTabStop(rows, this.currentRow() ?? rows[0]);
    const keyed = [...this.element.querySelectorAll<HTMLElement>('[data-key]')];
    if (document.hasFocus()) keyed.find(({ dataset }) => dataset.key === focused)?.focus({ preventScroll: true });
  }

  point(point: Point): void {
    for (const [other, row] of this.rows) row.classList.toggle('pointed', other === point);
  }

  revealCurrent(): void {
    this.currentRow()?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  private currentRow(): HTMLElement | undefined {
    return [...this.rows].find(([point]) => isCurrent(point))?.[1];
  }

  /** Empty cells come last in either direction. */
  private sorted(points: readonly Point[], columns: readonly Column[]): readonly Point[] {
    const column = columns.find(({ heading }) => heading === this.order?.heading);
    if (!column) return points;
    const sign = this.order?.isRising ? 1 : -1;
    return points.toSorted((first, second) => {
      const [a, b] = [column.key(first), column.key(second)];
      return a === undefined || b === undefined
        ? Number(a === undefined) - Number(b === undefined)
        : sign * compare(a, b);
    });
  }

  private headingOf({ heading, isNumeric }: Column): HTMLElement {
    const isRising = this.order?.heading === heading ? this.order.isRising : undefined;
    const sort = (): void => {
      this.order = { heading, isRising: !isRising };
      if (this.shown) this.show(this.shown.exploration, this.shown.points);
    };
    const direction = isRising === undefined ? undefined : isRising ? 'ascending' : 'descending';
    return html('th', { scope: 'col', class: isNumeric ? 'number' : undefined, 'aria-sort': direction }, [
      button(heading, sort, { 'data-key': heading }),
    ]);
  }

  private rowOf(point: Point, columns: readonly Column[]): HTMLElement {
    const attributes = isCandidate(point)
      ? { 'data-key': point.id, 'aria-selected': String(point.isCurrent), class: point.onFront ? 'front' : undefined }
      : { 'aria-disabled': 'true' };
    const cells = columns.map((column) =>
      html('td', { class: column.isNumeric ? 'number' : undefined }, [column.text(point)]),
    );
    const row = html('tr', attributes, cells);
    row.addEventListener('click', () => this.events.onChoose(point));
    row.addEventListener('pointermove', () => this.events.onPoint(point));
    row.addEventListener('focus', () => {
      setTabStop([...this.rows.values()], row);
      this.events.onPoint(point);
    });
    row.addEventListener('keydown', (event) => this.press(event, row, point));
    return row;
  }

  private press(event: KeyboardEvent, row: HTMLElement, point: Point): void {
    if (hasModifier(event)) return;
    const rows = [...this.rows.values()];
    const step = new Map([
      ['ArrowUp', -1],
      ['ArrowDown', 1],
      ['PageUp', -PAGE_ROWS],
      ['PageDown', PAGE_ROWS],
      ['Home', -rows.length],
      ['End', rows.length],
    ]).get(event.key);
    if (step !== undefined) rows[Math.min(rows.length - 1, Math.max(0, rows.indexOf(row) + step))].focus();
    else if (event.key === 'Enter' || event.key === ' ') this.events.onChoose(point);
    else return;
    event.preventDefault();
  }
}

function compare(a: number | string, b: number | string): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a).localeCompare(String(b), 'en', { numeric: true });
}

/** The figures come before the settings, so that they stay in sight in a narrow panel. */
function placeOf({ heading }: Column): number {
  return heading === '#' ? 0 : /^(area|delay|mark)\b/.test(heading) ? 1 : 2;
}
