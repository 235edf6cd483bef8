import { svg } from '../dom';
import { draw, type Scene } from './draw';
import { PAPER } from './palette';
import { summaryOf } from './wording';

/** A file that needs nothing else: dark on white in any theme, with its text kept as text. */
export function standaloneSvg(scene: Omit<Scene, 'palette'>): string {
  const { datapath } = scene;
  const { root, width, height } = draw({ ...scene, palette: PAPER });
  root.prepend(
    svg('title', {}, [`Datapath of ${datapath.design}`]),
    svg('desc', {}, [`Estimated: ${summaryOf(datapath)}`]),
    svg('rect', { width, height, fill: PAPER.background }),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}\n`;
}
