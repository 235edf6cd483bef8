import { analyze } from '../../server/src/analysis/analyze';
import { EstimatedCircuit } from '../../server/src/explore/estimates';
import type { Candidate } from '../../server/src/explore/exploration';
import { exploreDesign } from '../../server/src/explore/explore';
import { ModuliSets } from '../../server/src/explore/moduli-sets';
import { ascending, ceilLog2, product } from '../../server/src/math/integers';
import { classicTriple, consecutivePrimes } from '../../server/src/moduli/classics';
import { applyEdits } from '../../server/src/syntax/format';
import { ratio, table } from '../report/markdown';
import { findResult, productOf } from '../report/ratios';
import { designOf } from './blocks';
import { exampleSource } from './examples';
import { measureDesign } from './meter';
import { readResults, type Result } from './results';
import type { Task } from './suites';
import { publishedBlocks } from './tables';

const CHOSEN_FOR = ['fir', 'neuron', 'mac', 'image_filter'];
const RIVALS = ['triple', 'primes', 'published'];
const PRIME_COUNTS = [3, 4, 5, 6, 7, 8];

/** The estimates' constants come from the cell library and from single blocks, not from these designs' candidates. */
const HELD_OUT = ['comparator', 'dot_product', 'complex_multiplier', 'biquad'];
const SAMPLED_CANDIDATES = 12;
const ESTIMATE = ' estimate';

function sourceOver(name: string, moduli: readonly bigint[] | 'auto'): string {
  return exampleSource(name).replace(/^( *moduli ).*/m, `$1${moduli}`);
}

/** Of the sets of three to eight consecutive primes, that with the best estimate. */
function bestPrimes(name: string, values: bigint): bigint[] {
  const sets = PRIME_COUNTS.map((count) => {
    const moduli = consecutivePrimes(values, count);
    const design = designOf(sourceOver(name, moduli));
    return { moduli, cost: productOf(new EstimatedCircuit(design).at(design.pipeline)) };
  });
  return sets.reduce((best, other) => (other.cost < best.cost ? other : best)).moduli;
}

/** Those that hold the values, of the published width that is nearest; of two, the greater. */
function publishedSets(values: bigint): bigint[][] {
  const blocks = publishedBlocks().map(({ block }) => ({
    bits: block.bits ?? 0,
    moduli: block.moduli.toSorted(ascending),
  }));
  const distance = (bits: number): number => Math.abs(bits - ceilLog2(values) - 0.25);
  const [{ bits }] = blocks.toSorted((a, b) => distance(a.bits) - distance(b.bits));
  const fitting = blocks.filter((block) => block.bits === bits && product(block.moduli) >= values);
  return [...new Map(fitting.map(({ moduli }) => [moduli.join(), moduli])).values()];
}

/** Each example with `moduli auto`, and with the sets that an expert would try. A version is a kind and its moduli. */
export function moduliTasks(): Task[] {
  return CHOSEN_FOR.flatMap((name) => {
    const analysis = analyze(sourceOver(name, 'auto'));
    const [design] = analysis.designs;
    const { values } = new ModuliSets(analysis, design);
    const task = (kind: string, moduli: readonly bigint[]): Task => {
      const source = sourceOver(name, kind === 'auto' ? 'auto' : moduli);
      return {
        block: name,
        version: `${kind} ${moduli.join(' ')}`,
        measure: () => measureDesign(designOf(source), source),
      };
    };
    return [
      task('auto', design.system.moduli),
      task('triple', classicTriple(values)),
      task('primes', bestPrimes(name, values)),
      ...publishedSets(values).map((moduli) => task('published', moduli)),
    ];
  });
}

function labelOf({ moduli, optimize, use, pipeline }: Candidate): string {
  const methods = Object.entries(use).map(([kind, method]) => `${kind}=${method}`);
  return [...moduli, optimize, ...methods, `pipeline=${pipeline}`].join(' ');
}

/** Candidates of `rns explore`, evenly spaced in its order. Each has one row of synthesis and one of its estimate. */
export function modelTasks(): Task[] {
  return HELD_OUT.flatMap((name) => {
    const { candidates, source } = exploreDesign(exampleSource(name), name);
    const step = Math.max(1, (candidates.length - 1) / (SAMPLED_CANDIDATES - 1));
    const sample = Array.from(
      { length: SAMPLED_CANDIDATES },
      (_, i) => candidates.at(Math.round(i * step)) ?? [],
    ).flat();
    return sample.flatMap((candidate) => {
      const text = applyEdits(source, candidate.edits);
      const version = labelOf(candidate);
      const { area, delayPs } = candidate;
      return [
        { block: name, version, measure: () => measureDesign(designOf(text), text) },
        { block: name, version: version + ESTIMATE, measure: async () => ({ area, delayPs }) },
      ];
    });
  });
}

/** From bench/results/moduli.csv. */
export function moduliTable(): string {
  const results = readResults('moduli');
  const rows = CHOSEN_FOR.map((name) => {
    const bestOf = (kind: string): Result | undefined =>
      results
        .filter(({ block, version }) => block === name && version.startsWith(`${kind} `))
        .sort((a, b) => productOf(a) - productOf(b))
        .at(0);
    const moduliOf = ({ version }: Result): string => version.split(' ').slice(1).join(', ');
    const auto = bestOf('auto');
    const against = (rival?: Result): string =>
      auto && rival ? `${ratio(productOf(auto) / productOf(rival))} (${moduliOf(rival)})` : 'not measured';
    const own = auto ? [moduliOf(auto), auto.area, auto.delayPs] : ['not measured', '', ''];
    return [name, ...own, ...RIVALS.map(bestOf).map(against)];
  });
  const rivals = ['{2ⁿ−1, 2ⁿ, 2ⁿ+1}', 'consecutive primes', 'the best published set'].map(
    (rival) => `Area × delay against ${rival}`,
  );
  return table(['Design', '`moduli auto`', 'µm²', 'ps', ...rivals], rows);
}

/** From bench/results/model.csv. */
export function modelTable(): string {
  const results = readResults('model');
  const pairs = results.flatMap((measured) => {
    const estimated = findResult(results, measured.block, measured.version + ESTIMATE);
    return estimated ? [{ measured, estimated }] : [];
  });
  const row = (name: string, some: typeof pairs): (string | number)[] => [
    name,
    some.length,
    ...(['area', 'delayPs'] as const).map((measure) =>
      ratio(
        rankCorrelation(
          some.map(({ estimated }) => estimated[measure]),
          some.map(({ measured }) => measured[measure]),
        ),
      ),
    ),
  ];
  const rows = HELD_OUT.map((name) =>
    row(
      name,
      pairs.filter(({ measured }) => measured.block === name),
    ),
  );
  return table(['Design', 'Candidates', 'Rank correlation of area', 'Of delay'], [...rows, row('all', pairs)]);
}

/** Spearman's, with equal values sharing their mean rank. */
export function rankCorrelation(a: readonly number[], b: readonly number[]): number {
  const centredRanks = (values: readonly number[]): number[] =>
    values.map((value) => values.reduce((rank, other) => rank + Math.sign(value - other), 0));
  const dot = (x: readonly number[], y: readonly number[]): number =>
    x.reduce((total, value, i) => total + value * y[i], 0);
  const [x, y] = [centredRanks(a), centredRanks(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
