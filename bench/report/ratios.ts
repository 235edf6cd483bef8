import { nameOf, type BenchBlock } from '../qor/blocks';
import { readResults, type Result } from '../qor/results';
import { publishedBlocks, referenceBlocks, type Figure } from '../qor/tables';

/** Our circuit against a rival's. Below 1, ours is better. */
export interface Ratio {
  readonly block: BenchBlock;
  readonly ours: Result;
  readonly area: number;
  readonly delay: number;
  readonly product: number;
}

export function productOf({ area, delayPs }: Figure): number {
  return area * delayPs;
}

export function findResult(results: readonly Result[], block: string, version: string): Result | undefined {
  return results.find((result) => result.block === block && result.version === version);
}

/** Each measure is set against the rival that is best in it. Empty where a side is not measured. */
function against(block: BenchBlock, ours: Result | undefined, given: readonly (Figure | undefined)[]): Ratio[] {
  const rivals = given.filter((figure) => figure !== undefined);
  if (!ours || rivals.length === 0) return [];
  const relative = (measure: (figure: Figure) => number): number => measure(ours) / Math.min(...rivals.map(measure));
  return [
    { block, ours, area: relative((f) => f.area), delay: relative((f) => f.delayPs), product: relative(productOf) },
  ];
}

export function againstReference(version: 'prototype' | 'public'): Ratio[] {
  const results = readResults('reference');
  return referenceBlocks().flatMap(({ block, figures }) =>
    against(block, findResult(results, nameOf(block), 'speed'), [figures.get(version)]),
  );
}

export function againstPublished(goal: 'speed' | 'area'): Ratio[] {
  const results = readResults(goal === 'speed' ? 'published' : 'area');
  return publishedBlocks().flatMap(({ block, figures }) =>
    against(block, findResult(results, nameOf(block), goal), [...figures.values()]),
  );
}

export function againstPercent(): Ratio[] {
  const [ours, theirs] = [readResults('published'), readResults('percent')];
  return publishedBlocks().flatMap(({ block }) =>
    against(block, findResult(ours, nameOf(block), 'speed'), [findResult(theirs, nameOf(block), 'percent')]),
  );
}

/** The best channels of that width, against `a * b + c` in Verilog. */
export function againstBinaryMac(bits: number): Ratio | undefined {
  const binary = findResult(readResults('binary'), nameOf({ kind: 'mac-binary', moduli: [], bits }), 'hand');
  return againstPublished('speed')
    .filter(({ block }) => block.kind === 'mac' && block.bits === bits)
    .flatMap(({ block, ours }) => against(block, ours, [binary]))
    .sort((a, b) => a.product - b.product)[0];
}
