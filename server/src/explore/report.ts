import { parseHTML } from 'linkedom';
import { columnsOf, measuredCost, type Column } from './columns';
import { isCandidate, type Exploration, type Point } from './exploration';
import { scatterPlot } from './plot';
import { SCRIPT, STYLE } from './report-page';

/** Nothing can be fetched, whatever the page holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/** One page that needs no other file. */
export function htmlReport(title: string, explorations: readonly Exploration[]): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Residua">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escaped(title)}</h1>
${explorations.map(section).join('\n')}
<script>${SCRIPT}</script>
</body>
</html>
`;
}

function section(exploration: Exploration): string {
  const { title, bits, candidates, binary, notes } = exploration;
  const points = [...candidates, ...binary];
  const columns = columnsOf(exploration, Infinity);
  const headings = columns.map(
    (column) => `<th scope="col"${alignment(column)}><button>${escaped(column.heading)}</button></th>`,
  );
  return `<section>
${bits ? '' : `<h2>${escaped(title)}</h2>`}
${notes.map((note) => `<p>${escaped(note)}</p>`).join('\n')}
${figure(exploration, false)}
${points.some(measuredCost) ? figure(exploration, true) : ''}
<table>
<thead><tr>${headings.join('')}</tr></thead>
<tbody>
${points.map((point) => row(point, columns)).join('\n')}
</tbody>
</table>
</section>`;
}

function figure(exploration: Exploration, measured: boolean): string {
  const { document } = parseHTML('<!DOCTYPE html><html></html>');
  const keys = [
    ['front', 'Pareto front'],
    ['other', 'other candidates'],
    ...(exploration.current === undefined ? [] : [['current', 'current design']]),
    ...(exploration.binary.length === 0 ? [] : [['binary', 'plain binary']]),
  ].map(([name, text]) => `<span class="key ${name}">${text}</span>`);
  const caption = `<strong>${measured ? 'Measured by synthesis' : 'Estimated'}</strong> ${keys.join(' ')}`;
  return `<figure><figcaption>${caption}</figcaption>${scatterPlot(exploration, { document, measured }).outerHTML}</figure>`;
}

function row(point: Point, columns: readonly Column[]): string {
  const cells = columns.map(
    (column) =>
      `<td${alignment(column)} data-key="${escaped(String(column.key(point) ?? ''))}">${escaped(column.text(point))}</td>`,
  );
  if (!isCandidate(point)) return `<tr class="binary">${cells.join('')}</tr>`;
  const kind = point.isCurrent ? 'current' : point.onFront ? 'front' : 'other';
  return `<tr class="${kind}" data-candidate="${point.id}">${cells.join('')}</tr>`;
}

function alignment({ isNumeric }: Column): string {
  return isNumeric ? ' class="number"' : '';
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
