import { estimate } from '../../server/src/circuit/cost';
import { lower } from '../../server/src/circuit/lower';
import { sketch } from '../../server/src/circuit/sketch';
import type { Design, Goal, MethodKind } from '../../server/src/design/design';
import { elaborate } from '../../server/src/elaborate/elaborate';
import { bitLength, product } from '../../server/src/math/integers';
import { applicableMethods } from '../../server/src/methods/catalog';
import type { Style } from './baselines';
import { designOf, nameOf, parseModuli, sourceOf, type BenchBlock, type BlockKind } from './blocks';
import { exampleTasks, fpgaTasks } from './examples';
import { measureBaseline, measureBlock, type Measurement } from './meter';
import { modelTasks, moduliTasks } from './moduli';
import { publishedBlocks, referenceBlocks } from './tables';

export interface Task {
  readonly block: string;
  readonly version: string;
  measure(): Promise<Measurement>;
}

function automatic(block: BenchBlock, goal: Goal): Task {
  return { block: nameOf(block), version: goal, measure: () => measureBlock(block, { goal }) };
}

function baseline(block: BenchBlock, style: Style): Task {
  return { block: nameOf(block), version: style, measure: () => measureBaseline(block, style) };
}

/** In view while the cost model was written. */
const FITTED_SETS = [
  '3 7 16',
  '5 7 11',
  '15 17 256',
  '37 41 43',
  '29 31 32 33',
  '255 256 511',
  '53 59 61 64',
  '511 512 8191',
  '227 229 233 256',
  '8191 16383 131071 1048576',
].map(parseModuli);

/** Chosen afterwards. A change to the cost model must not be tuned on them. */
export const UNSEEN_SETS = [
  '7 9 11',
  '13 15 16',
  '19 23 25 27',
  '33 64 127',
  '61 63 64 65',
  '109 113 128',
  '127 129 256 257',
  '509 511 512',
  '1019 1021 1024',
  '4095 4097 16384 8191',
].map(parseModuli);

/** Sets that are in neither table, of special and of general moduli, from 8 to 64 bits. */
export const RANKED_SETS = [...FITTED_SETS, ...UNSEEN_SETS].sort((a, b) => Number(product(a) - product(b)));

export const RANKED_KINDS = new Map<BlockKind, MethodKind>([
  ['forward', 'forward'],
  ['mac', 'multiply'],
  ['reverse', 'reverse'],
  ['compare', 'compare'],
]);

export function rankedBlock(kind: BlockKind, moduli: readonly bigint[]): BenchBlock {
  return { kind, moduli, bits: bitLength(product(moduli)) - 1 };
}

/** Methods are synthesised if their estimated area × delay is within this factor of the best estimate. */
export const RANKING_MARGIN = 1.6;

function methodTasks(block: BenchBlock, kind: MethodKind): Task[] {
  const design = designOf(sourceOf(block));
  const within = (
    names: string[],
    factor: number,
    costOf: (version: Design) => { area: number; delay: number },
  ): string[] => {
    const costs = names
      .map((name) => costOf({ ...design, methods: { [kind]: name } }))
      .map(({ area, delay }) => area * delay);
    return names.filter((_, i) => costs[i] <= factor * Math.min(...costs));
  };
  const all = applicableMethods(kind, { system: design.system, design }).map(({ name }) => name);
  // A sketch is rough, so it only spares the lowering of hopeless methods.
  const plausible = within(all, 8, (version) => sketch(elaborate(version).graph, version));
  return within(plausible, RANKING_MARGIN, (version) => estimate(lower(elaborate(version).graph, version))).map(
    (name) => ({
      block: nameOf(block),
      version: name,
      measure: () => measureBlock(block, { methods: { [kind]: name } }),
    }),
  );
}

function publishedRns(): BenchBlock[] {
  return publishedBlocks().flatMap(({ block }) => (block.kind === 'mac-binary' ? [] : [block]));
}

/** Each becomes bench/results/NAME.csv. */
export const SUITES: Record<string, () => Task[]> = {
  reference: () =>
    referenceBlocks().flatMap(({ block, figures }) => [
      automatic(block, 'speed'),
      ...(['percent', 'hand'] as const).filter((style) => figures.has(style)).map((style) => baseline(block, style)),
    ]),
  published: () => publishedRns().map((block) => automatic(block, 'speed')),
  area: () => publishedRns().map((block) => automatic(block, 'area')),
  percent: () => publishedRns().flatMap((block) => (Number(block.bits) <= 32 ? [baseline(block, 'percent')] : [])),
  binary: () =>
    [32, 64].flatMap((bits) => [
      baseline({ kind: 'mac-binary', moduli: [], bits }, 'hand'),
      automatic({ kind: 'mac-binary', moduli: [], bits }, 'speed'),
    ]),
  examples: exampleTasks,
  fpga: fpgaTasks,
  moduli: moduliTasks,
  model: modelTasks,
  methods: () =>
    RANKED_SETS.flatMap((moduli) =>
      [...RANKED_KINDS].flatMap(([blockKind, kind]) => {
        const block = rankedBlock(blockKind, moduli);
        return [automatic(block, 'speed'), ...methodTasks(block, kind)];
      }),
    ),
};
