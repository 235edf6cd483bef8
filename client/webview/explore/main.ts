import { columnsOf } from '../../../server/src/explore/columns';
import { isCandidate, type Exploration, type Point } from '../../../server/src/explore/exploration';
import type { FromExplore } from '../../src/views/protocol';
import { html } from '../dom';
import { send, startPage } from '../frame';
import { Chart } from './chart';
import { Table, type PointEvents } from './table';

const HINT = 'Click a point or a row, or press Enter on a row, to put it in the source.';

let exploration: Exploration | undefined;

const events: PointEvents = {
  onChoose: (point) => isCandidate(point) && send<FromExplore>({ kind: 'choose', candidate: point.id }),
  onPoint: describe,
};
const chart = new Chart(events);
const table = new Table(events);
const summary = html('span', { class: 'summary' });
const frontOnly = html('input', { type: 'checkbox' });
const notes = html('div', { class: 'notes' });
const details = html('div', { class: 'details' });
const toolbar = html('div', { class: 'row toolbar' }, [summary, html('label', {}, [frontOnly, 'List the front only'])]);
frontOnly.addEventListener('change', list);

function describe(point: Point): void {
  if (!exploration) return;
  chart.point(point);
  table.point(point);
  const cells = columnsOf(exploration).map((column) => [column.heading, column.text(point)]);
  details.textContent = cells
    .flatMap(([heading, text]) => (text === '' ? [] : heading === '#' ? `#${text}` : `${heading}: ${text}`))
    .join(' · ');
}

function list(): void {
  if (!exploration) return;
  const listed = exploration.candidates.filter(({ onFront, isCurrent }) => !frontOnly.checked || onFront || isCurrent);
  table.show(exploration, [...listed, ...exploration.binary]);
  table.revealCurrent();
}

startPage<Exploration>({
  waiting: 'Building the candidates…',
  parts: [toolbar, notes, chart.element, details, table.element],
  show(content) {
    exploration = content;
    summary.textContent = `Estimated: ${content.candidates.length} candidates, ${content.front.length} on the front`;
    notes.textContent = content.notes.join(' ');
    details.textContent = HINT;
    chart.show(content);
    list();
  },
});
