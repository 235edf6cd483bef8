import { existsSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { exploreBits } from '../../explore/bits';
import { CannotExplore, type Exploration, type Point, type Synthesis } from '../../explore/exploration';
import { exploreDesign } from '../../explore/explore';
import { compilePoint, withSyntheses } from '../../explore/measured';
import { LIMITS } from '../../source/limits';
import { EnvironmentError } from '../../tools/errors';
import { writeReport } from '../../tools/explore-report';
import { defaultCache, inParallel, synthesizeCached } from '../../tools/explore-synthesis';
import { loadLiberty, type Liberty } from '../../tools/synthesis/liberty';
import { addExploreOptions, type ExploreFlags } from '../explore-options';
import { explorationJson, pointsOf, printCsv, printExploration } from '../explore-output';
import { CheckError, CommandError, UsageError } from '../failure';
import { interruptibly, withInterruption } from '../interrupt';
import { overridesOf } from '../options';
import { printJson, printLine, printNote } from '../output';
import { Progress } from '../progress';
import { diagnosticsJson, loadDesigns, STANDARD_INPUT } from '../source';

/** What is to be explored, before the work begins. */
interface Plan {
  readonly title: string;
  readonly needsLiberty: boolean;
  explore(progress: Progress): Exploration[];
  json(explorations: readonly Exploration[]): object;
}

const MOST_BITS = LIMITS.systemBits / 2;

export function register(program: Command): void {
  const command = program
    .command('explore')
    .description('compare moduli, methods and pipeline depths by area and delay')
    .argument('[file]', 'a .rns file');
  addExploreOptions(command).action(explore);
}

async function explore(path: string | undefined, flags: ExploreFlags): Promise<void> {
  const plan = path === undefined ? planForBits(flags) : planForFile(path, flags);
  const liberty = flags.synth && plan.needsLiberty ? await loadLiberty(flags.liberty) : undefined;
  const estimated = estimate(plan);
  // The estimates are safe, and a path that cannot be written is found, before synthesis takes its minutes.
  if (flags.html !== undefined) await writeReport(flags.html, plan.title, estimated);
  const results = new Map<Point, Synthesis>();
  const failure = flags.synth ? await measure(estimated, results, liberty, flags).catch(asFailure) : undefined;
  const explorations = estimated.map((exploration) => withSyntheses(exploration, results));
  if (flags.html !== undefined && results.size > 0) await writeReport(flags.html, plan.title, explorations);

  if (flags.json) printJson({ ok: !failure, error: failure?.message, ...plan.json(explorations) });
  else if (flags.csv) printCsv(explorations);
  else printTables(explorations, flags.all);
  if (flags.html !== undefined) printNote(`wrote ${flags.html}`);
  if (failure) throw Object.assign(failure, { isInOutput: true });
}

function planForBits(flags: ExploreFlags): Plan {
  const { bits } = flags;
  if (bits === undefined) throw new UsageError('give a .rns file, or a range as in --bits 32');
  if (bits > MOST_BITS) throw new UsageError(`--bits goes up to ${MOST_BITS}`);
  if (flags.sets === 0 && !flags.moduli) throw new UsageError('--sets 0 leaves nothing to list without --moduli');
  return {
    title: `Moduli for a ${bits}-bit range`,
    needsLiberty: flags.target !== 'fpga',
    explore: () => [exploreBits(bits, { ...flags, overrides: overridesOf(flags) })],
    json: ([exploration]) => explorationJson(exploration),
  };
}

function planForFile(path: string, flags: ExploreFlags): Plan {
  if (flags.bits !== undefined) throw new UsageError('give a file or --bits, not both');
  if (flags.detects ?? flags.corrects)
    throw new UsageError('--detects and --corrects go with --bits; a system states its own claims');
  const { source, designs, diagnostics } = loadDesigns(path, flags);
  if (
    flags.html &&
    path !== STANDARD_INPUT &&
    existsSync(flags.html) &&
    realpathSync(flags.html) === realpathSync(path)
  ) {
    throw new UsageError(`--html would replace ${path}, which is the design`);
  }
  const options = { ...flags, overrides: overridesOf(flags), pipelines: flags.pipeline };
  return {
    title: `Design space of ${path === STANDARD_INPUT ? designs[0].name : basename(path)}`,
    needsLiberty: designs.some(({ target }) => target === 'asic'),
    explore: (progress) =>
      designs.map(({ name }) => {
        const onProgress = (done: number, total: number): void =>
          progress.show(`${name}: estimated ${done} of ${total}`);
        return exploreDesign(source.text, name, { ...options, onProgress });
      }),
    json: (explorations) => ({
      diagnostics: diagnosticsJson(source, diagnostics),
      designs: explorations.map(explorationJson),
    }),
  };
}

function estimate(plan: Plan): Exploration[] {
  const progress = new Progress();
  try {
    return interruptibly(() => plan.explore(progress));
  } catch (error) {
    throw error instanceof CannotExplore ? new CheckError(error.message) : error;
  } finally {
    progress.clear();
  }
}

/** Fills `results` as they come, so that they outlive a failure. */
async function measure(
  explorations: readonly Exploration[],
  results: Map<Point, Synthesis>,
  liberty: Liberty | undefined,
  flags: ExploreFlags,
): Promise<undefined> {
  const jobs = explorations.flatMap((exploration) =>
    pointsOf(exploration, flags.all).map((point) => ({ exploration, point })),
  );
  const cache = flags.cache === false ? undefined : flags.cache || defaultCache();
  const progress = new Progress();
  const report = (): void => progress.show(`synthesised ${results.size} of ${jobs.length}`);
  report();
  await withInterruption((signal) =>
    inParallel(jobs, flags.jobs ?? availableParallelism(), async ({ exploration, point }) => {
      signal.throwIfAborted();
      const options = { ...flags, cache, signal, liberty: exploration.target === 'asic' ? liberty : undefined };
      results.set(point, await synthesizeCached(compilePoint(exploration, point), options));
      report();
    }),
  ).finally(() => progress.clear());
}

/** An interrupt or a tool's failure still leaves results to print. */
function asFailure(error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  if (error instanceof EnvironmentError) return new UsageError(error.message);
  throw error;
}

function printTables(explorations: readonly Exploration[], all?: boolean): void {
  explorations.forEach((exploration, i) => {
    if (i > 0) printLine();
    printExploration(exploration, all);
  });
}
