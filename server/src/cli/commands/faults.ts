import { InvalidArgumentError, type Command } from 'commander';
import { compileDesign } from '../../compiler/compile';
import type { Design } from '../../design/design';
import { injectFaults, type CampaignResult } from '../../faults/campaign';
import { coverageOf } from '../../faults/report';
import type { InputSample } from '../../faults/samples';
import { FAULT_KINDS, type FaultKind } from '../../faults/targets';
import { readSamples } from '../../samples/csv';
import { SampleError } from '../../samples/sample-error';
import { DEFAULT_SEED } from '../../simulation/stimulus';
import { LineIndex } from '../../source/lines';
import { EXIT } from '../failure';
import { campaignJson, printCampaign } from '../fault-report';
import { interruptibly, withInterruption } from '../interrupt';
import {
  addDesignOptions,
  addJsonOption,
  countParser,
  parseSeed,
  type DesignOptions,
  type JsonOption,
} from '../options';
import { printJson, printLine } from '../output';
import { Progress } from '../progress';
import { designForSamples, placedError, sampleBytes } from '../sample-input';
import { diagnosticsJson, loadDesigns, type Source } from '../source';

const DEFAULT_INJECTIONS = 100_000;
const MOST_SAMPLES = 10_000;
/** Rows past these are not read: a campaign uses far fewer. */
const MOST_ROWS = 100_000;

interface Options extends DesignOptions, JsonOption {
  readonly injections: number;
  readonly seed: number;
  readonly kind?: readonly FaultKind[];
  readonly samples?: number;
  readonly input?: string;
}

export function register(program: Command): void {
  const command = program
    .command('faults')
    .description('inject faults into the generated circuit, and report what becomes of them')
    .argument('<file>', 'a .rns file')
    .option('--injections <n>', 'faults for each design', countParser(1), DEFAULT_INJECTIONS)
    .option('--kind <kind>', `only this kind of fault: ${FAULT_KINDS.join(', ')}; may be repeated`, addKind)
    .option('--samples <n>', 'samples to watch each fault for (default: enough to pass every register)', parseSamples)
    .option('--input <csv>', 'take samples from this file instead of at random; - for standard input')
    .option('--seed <n>', 'for the faults and the samples', parseSeed, DEFAULT_SEED);
  addJsonOption(addDesignOptions(command)).action(faults);
}

function addKind(text: string, earlier: readonly FaultKind[] = []): FaultKind[] {
  const kind = FAULT_KINDS.find((known) => known === text);
  if (!kind) throw new InvalidArgumentError(`The kinds are ${FAULT_KINDS.join(', ')}.`);
  return [...earlier, kind];
}

function parseSamples(text: string): number {
  const count = countParser(1)(text);
  if (count > MOST_SAMPLES) throw new InvalidArgumentError(`Give at most ${MOST_SAMPLES}.`);
  return count;
}

async function faults(file: string, options: Options): Promise<void> {
  const { source, designs, diagnostics } = loadDesigns(file, options);
  const lines = new LineIndex(source.text);
  const results: CampaignResult[] = [];
  for (const design of options.input === undefined ? designs : [designForSamples(source, designs, options.input)]) {
    const result = await campaign(source, design, options);
    if (!options.json && results.length > 0) printLine();
    if (!options.json) printCampaign(result, lines, options.seed);
    results.push(result);
  }
  const ok = results.every((result) => coverageOf(result).escaped === 0);
  if (!ok) process.exitCode = EXIT.failed;
  if (!options.json) return;
  const reports = results.map((result) => campaignJson(result, lines, options.seed));
  printJson({ ok, diagnostics: diagnosticsJson(source, diagnostics), designs: reports });
}

async function campaign(source: Source, design: Design, options: Options): Promise<CampaignResult> {
  const { injections, seed, kind: kinds, samples } = options;
  const progress = new Progress();
  const onProgress = (done: number): void => progress.show(`${design.name}: ${done} of ${injections} faults`);
  try {
    const input = options.input === undefined ? undefined : await readInput(design, options.input);
    return interruptibly(() =>
      injectFaults(compileDesign(design, source.text), { injections, seed, kinds, samples, input, onProgress }),
    );
  } catch (error) {
    throw placedError(error, source, options.input ?? source.path);
  } finally {
    progress.clear();
  }
}

function readInput(design: Design, path: string): Promise<InputSample[]> {
  return withInterruption(async (signal) => {
    const rows: InputSample[] = [];
    for await (const batch of readSamples(design, sampleBytes(path, signal))) {
      for (const { inputs } of batch) rows.push(inputs);
      if (rows.length >= MOST_ROWS) break;
    }
    if (rows.length === 0) throw new SampleError('there are no samples');
    return rows.slice(0, MOST_ROWS);
  });
}
