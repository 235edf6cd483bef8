import type { Box } from '../../../server/src/lsp/hardware/datapath/diagram';
import { hasModifier, html, setTabStop, svg } from '../dom';
import { draw, type Drawing, type Scene } from './draw';
import { neighbourOf } from './neighbours';
import { describeBox } from './wording';

const ZOOM_STEP = 1.25;
const ZOOM = { least: 0.1, most: 4 };
/** Left to itself, the diagram scrolls rather than shrink past reading. */
const AUTOMATIC_ZOOM = { least: 0.75, most: 1.3 };
const HINT = 'Click a block, or use the arrow keys and Enter, to see its source.';

/** The diagram on the screen: zoom, keyboard, and the line that describes a box. */
export class Canvas {
  readonly element = html('div', { class: 'canvas' });
  readonly details = html('div', { class: 'details' }, [HINT]);
  private shown?: { readonly scene: Scene; readonly drawing: Drawing };
  private zoom: number | 'automatic' | 'whole' = 'automatic';
  private selected?: number;

  constructor(private readonly onOpen: (box: Box, takeFocus: boolean) => void) {
    new ResizeObserver(() => this.resize()).observe(this.element, { box: 'border-box' });
    this.element.addEventListener('keydown', (event) => this.press(event));
    this.element.addEventListener('focusin', ({ target }) => {
      const index = this.shown?.drawing.boxes.indexOf(target as SVGGElement) ?? -1;
      if (index >= 0) this.select(index);
    });
    this.element.addEventListener('wheel', (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoomBy(-event.deltaY / 100);
    });
  }

  show(scene: Scene): void {
    const hadFocus = document.hasFocus() && this.element.contains(document.activeElement);
    const drawing = draw(scene);
    const { boxes } = scene.datapath.diagram;
    if (this.shown?.scene.datapath.diagram.boxes.length !== boxes.length) this.selected = undefined;
    this.shown = { scene, drawing };
    drawing.root.setAttribute('role', 'group');
    drawing.root.setAttribute('aria-label', `Datapath of ${scene.datapath.design}`);
    drawing.boxes.forEach((element, i) => {
      element.setAttribute('role', 'button');
      element.prepend(svg('title', {}, [describeBox(boxes[i], scene.datapath, scene.flow)]));
      element.addEventListener('click', () => this.onOpen(boxes[i], false));
    });
    this.resize();
    this.element.replaceChildren(drawing.root);
    this.select(this.selected);
    if (hadFocus) drawing.boxes[this.selected ?? 0]?.focus({ preventScroll: true });
  }

  zoomBy(steps: number): void {
    this.zoom = within(this.scale() * ZOOM_STEP ** steps, ZOOM);
    this.resize();
  }

  fit(): void {
    this.zoom = 'whole';
    this.resize();
  }

  private select(index: number | undefined): void {
    if (!this.shown) return;
    const { scene, drawing } = this.shown;
    const { datapath, flow } = scene;
    this.selected = index;
    setTabStop(drawing.boxes, drawing.boxes[index ?? 0]);
    this.details.textContent = index === undefined ? HINT : describeBox(datapath.diagram.boxes[index], datapath, flow);
  }

  private scale(): number {
    if (typeof this.zoom === 'number') return this.zoom;
    if (!this.shown) return 1;
    const { width, height } = this.shown.drawing;
    const whole = Math.min((this.element.offsetWidth - 2) / width, (this.element.offsetHeight - 2) / height);
    return within(whole, this.zoom === 'whole' ? ZOOM : AUTOMATIC_ZOOM);
  }

  private resize(): void {
    if (!this.shown) return;
    const { root, width, height } = this.shown.drawing;
    const scale = this.scale();
    root.setAttribute('width', String(Math.floor(width * scale)));
    root.setAttribute('height', String(Math.floor(height * scale)));
  }

  private press(event: KeyboardEvent): void {
    if (!this.shown || this.selected === undefined || hasModifier(event)) return;
    const { key } = event;
    const { diagram } = this.shown.scene.datapath;
    const next = neighbourOf(diagram, this.selected, key);
    if (next !== undefined) this.shown.drawing.boxes[next].focus();
    else if (key === 'Enter' || key === ' ') this.onOpen(diagram.boxes[this.selected], key === 'Enter');
    else if (key === '+' || key === '=') this.zoomBy(1);
    else if (key === '-') this.zoomBy(-1);
    else if (key === '0') this.fit();
    else return;
    event.preventDefault();
  }
}

function within(value: number, { least, most }: { least: number; most: number }): number {
  return Math.min(most, Math.max(least, value));
}
