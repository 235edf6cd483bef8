import path from 'node:path';
import { Option, type Command } from 'commander';
import { compileDesign } from '../../compiler/compile';
import type { Design } from '../../design/design';
import { DEFAULT_SEED } from '../../simulation/stimulus';
import { LineIndex } from '../../source/lines';
import { DEFAULT_TIMEOUT_SECONDS } from '../../tools/process';
import type { ProgramPaths } from '../../tools/programs';
import { DEFAULT_VECTORS, randomVectorsOf, simulate, type Plan, type Verdict } from '../../tools/simulate';
import { chooseSimulator, SIMULATORS, type SimulatorName } from '../../tools/simulators';
import { EXIT, UsageError } from '../failure';
import { interruptibly, withInterruption } from '../interrupt';
import {
  addDesignOptions,
  addJsonOption,
  countParser,
  DEFAULT_OUTPUT,
  parseSeed,
  type DesignOptions,
  type JsonOption,
} from '../options';
import { printJson, printLine, printNote } from '../output';
import { Progress } from '../progress';
import { designForSamples, placedError, sampleBytes } from '../sample-input';
import { diagnosticsJson, loadDesigns, type Source } from '../source';
import { addProgramOptions } from '../tool-options';
import { describeFailures, describeVerdict, verdictJson } from '../verdict';

interface Options extends DesignOptions, JsonOption, ProgramPaths {
  readonly simulator: SimulatorName | 'auto';
  readonly vectors?: number;
  readonly seed: number;
  readonly input?: string;
  readonly test?: string;
  readonly wave?: boolean;
  readonly output: string;
  readonly timeout: number;
}

/** In nets. On three times as many, Icarus manages one vector a second. */
const LARGE_FOR_ICARUS = 100_000;

export function register(program: Command): void {
  const simulators = ['auto', ...Object.keys(SIMULATORS)];
  const command = program
    .command('sim')
    .description('simulate the generated Verilog against the model')
    .argument('<file>', 'a .rns file')
    .addOption(new Option('--simulator <name>', 'which simulator').choices(simulators).default('auto'))
    .option(
      '--vectors <n>',
      `random vectors, after the tests and boundaries (default: ${DEFAULT_VECTORS})`,
      countParser(0),
    )
    .option('--seed <n>', 'for the random vectors', parseSeed, DEFAULT_SEED)
    .option('--input <csv>', 'run only these samples; - for standard input')
    .option('--test <name>', 'run only the test of this name')
    .option('--wave', 'write a waveform, DESIGN.vcd')
    .option('-o, --output <dir>', 'the folder for waveforms', DEFAULT_OUTPUT)
    .option(
      '--timeout <seconds>',
      'stop a simulator that is silent for this long',
      countParser(1),
      DEFAULT_TIMEOUT_SECONDS,
    );
  addJsonOption(addProgramOptions(addDesignOptions(command), ['iverilog', 'vvp', 'verilator'])).action(sim);
}

async function sim(file: string, options: Options): Promise<void> {
  // A test that fails in the model is run all the same, and fails on the Verilog.
  const runsTests = options.input === undefined || options.test !== undefined;
  const { source, designs, diagnostics } = loadDesigns(
    file,
    options,
    ({ code }) => runsTests && code === 'test-failed',
  );
  const chosen = designsToRun(source, designs, options);
  const simulator = chooseSimulator(options.simulator, options);
  SIMULATORS[simulator].require(options);

  const results: { verdict: Verdict; wave?: string }[] = [];
  for (const design of chosen) {
    const wave = options.wave ? path.join(options.output, `${design.name}.vcd`) : undefined;
    const verdict = await simulateDesign(source, design, { ...options, simulator }, wave);
    results.push({ verdict, wave });
    if (options.json) continue;
    printLine(describeVerdict(verdict, options.seed));
    for (const line of describeFailures(verdict, source, options.input)) printLine(line);
    if (wave) printLine(`  waveform: ${wave}`);
  }

  const ok = results.every(({ verdict }) => verdict.passed);
  if (!ok) process.exitCode = EXIT.failed;
  if (!options.json) return;
  const lines = new LineIndex(source.text);
  const verdicts = results.map(({ verdict, wave }) => ({ ...verdictJson(verdict, lines), seed: options.seed, wave }));
  printJson({ ok, diagnostics: diagnosticsJson(source, diagnostics), designs: verdicts });
}

function designsToRun(source: Source, designs: readonly Design[], { test, input }: Options): readonly Design[] {
  const having = designs.filter((design) => test === undefined || design.tests.some(({ name }) => name === test));
  if (having.length === 0) {
    const known = designs.flatMap((design) => design.tests.map(({ name }) => JSON.stringify(name)));
    const choices = known.length > 0 ? `; the tests are ${known.join(', ')}` : '';
    throw new UsageError(`there is no test ${JSON.stringify(test)} in ${source.path}${choices}`);
  }
  return input === undefined ? having : [designForSamples(source, having, input)];
}

async function simulateDesign(
  source: Source,
  design: Design,
  options: Options & { simulator: SimulatorName },
  wave: string | undefined,
): Promise<Verdict> {
  const { input, test, vectors, seed } = options;
  const circuit = interruptibly(() => compileDesign(design, source.text));
  if (options.simulator === 'icarus' && circuit.netlist.netCount > LARGE_FOR_ICARUS) {
    printNote(`note: Icarus is slow on a design as large as ${design.name}; --simulator builtin is much faster`);
  }
  const progress = new Progress();
  try {
    return await withInterruption(async (signal) => {
      const plan: Plan = {
        tests: test === undefined ? undefined : design.tests.filter(({ name }) => name === test),
        input: input === undefined ? undefined : () => sampleBytes(input, signal),
        vectors,
        seed,
      };
      const onProgress = (text: string): void => progress.show(text);
      const settings = { signal, wave, paths: options, timeoutSeconds: options.timeout, onProgress };
      const [verdict] = await simulate(options.simulator, [circuit], plan, settings);
      progress.clear();
      warnOfShortfall(verdict, randomVectorsOf(plan) ?? 0);
      return verdict;
    });
  } catch (error) {
    progress.clear();
    throw placedError(error, source, input);
  }
}

function warnOfShortfall({ design, counts, failures }: Verdict, wanted: number): void {
  if (failures.length > 0 || counts.random >= wanted) return;
  const found = `found only ${counts.random} of ${wanted} random vectors that keep the assumptions of ${design}`;
  printNote(`warning: ${found}; add tests, or give samples with --input`);
}
