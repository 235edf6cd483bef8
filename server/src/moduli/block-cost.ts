import type { LoweringOptions } from '../circuit/area';
import type { Cost } from '../circuit/cost';
import { sketch } from '../circuit/sketch';
import { WordGraph } from '../graph/graph';
import type { Word } from '../graph/word';
import type { Interval } from '../math/interval';

export const FREE: Cost = { area: 0, delay: 0 };

/** Each measure times its factor. */
export function corrected({ area, delay }: Cost, by: Cost): Cost {
  return { area: area * by.area, delay: delay * by.delay };
}

/** Sketches what `build` makes of inputs with these intervals. */
export function blockCost(
  inputs: readonly Interval[],
  options: LoweringOptions,
  build: (graph: WordGraph, words: Word[]) => Word,
): Cost {
  const graph = new WordGraph();
  const words = inputs.map((interval, i) => graph.input(`x${i}`, interval));
  const block = { name: 'block', role: 'block', span: { start: 0, end: 0 } };
  graph.output(
    'y',
    graph.inBlock(block, () => build(graph, words)),
  );
  return sketch(graph, options);
}
