import type { Datapath, Flow } from '../../../server/src/lsp/hardware/datapath/diagram';
import type { FlowAnswer, FromDatapath } from '../../src/views/protocol';
import { button, html } from '../dom';
import { send, startPage } from '../frame';
import { Canvas } from './canvas';
import type { Scene } from './draw';
import { standaloneSvg } from './export';
import { EDITOR } from './palette';
import { Values } from './values';
import { summaryOf } from './wording';

let scene: Scene | undefined;
/** Counts the questions about values, as only the answer to the last one belongs to what is shown. */
let query = 0;

const summary = html('span', { class: 'summary', title: 'Estimates for a 180 nm library, without synthesis' });
const canvas = new Canvas(({ span }, takeFocus) => span && send<FromDatapath>({ kind: 'reveal', span, takeFocus }));
const values = new Values(askForFlow);
const toolbar = html('div', { class: 'row toolbar' }, [
  summary,
  button('−', () => canvas.zoomBy(-1), { 'aria-label': 'Zoom out' }),
  button('+', () => canvas.zoomBy(1), { 'aria-label': 'Zoom in' }),
  button('Fit', () => canvas.fit()),
  button('Export SVG…', () => scene && send<FromDatapath>({ kind: 'export', svg: standaloneSvg(scene) })),
]);

function redraw(datapath: Datapath, flow?: Flow): void {
  scene = { datapath, flow, palette: EDITOR, flipped: (flow && values.query?.flipped) ?? [] };
  canvas.show(scene);
}

function askForFlow(): void {
  query++;
  if (!scene) return;
  if (values.query) send<FromDatapath>({ kind: 'flow', query, values: values.query });
  else redraw(scene.datapath);
}

startPage<Datapath, FlowAnswer>({
  waiting: 'Building the circuit…',
  parts: [toolbar, canvas.element, canvas.details, values.element],
  show(datapath) {
    summary.textContent = `Estimated: ${summaryOf(datapath)}`;
    redraw(datapath);
    values.setDatapath(datapath);
  },
  receive(answer) {
    if (!scene || answer.query !== query) return;
    redraw(scene.datapath, 'flow' in answer ? answer.flow : undefined);
    if ('flow' in answer) values.showFlow(answer.flow);
    else values.showProblem(answer.problem);
  },
});
