import type { Box, Diagram } from '../../../server/src/lsp/hardware/datapath/diagram';

function middleOf({ y, height }: Box): number {
  return y + height / 2;
}

/** The index of the box that a key leads to. Left and right keep to a lane if they can; up and down, to the column. */
export function neighbourOf({ boxes }: Diagram, index: number, key: string): number | undefined {
  const from = boxes[index];
  const rise = (box: Box): number => middleOf(box) - middleOf(from);
  const sideways = (distance: number, box: Box): number => (distance > 0 ? 1e6 * distance + Math.abs(rise(box)) : NaN);
  const upright = (distance: number, box: Box): number => (box.x === from.x && distance > 0 ? distance : NaN);
  const costOf = new Map<string, (box: Box) => number>([
    ['ArrowRight', (box) => sideways(box.x - from.x, box)],
    ['ArrowLeft', (box) => sideways(from.x - box.x, box)],
    ['ArrowDown', (box) => upright(rise(box), box)],
    ['ArrowUp', (box) => upright(-rise(box), box)],
    ['Home', (box) => 1e6 * box.x + box.y],
    ['End', (box) => -1e6 * box.x + box.y],
  ]).get(key);
  if (!costOf) return undefined;
  let [best, least] = [index, Infinity];
  boxes.map(costOf).forEach((cost, i) => {
    if (cost < least) [best, least] = [i, cost];
  });
  return best;
}
