import type { Command } from 'commander';
import { compileDesign } from '../../compiler/compile';
import { filesOf, TESTBENCH_VECTORS, type TestbenchOptions } from '../../compiler/files';
import { DEFAULT_SEED } from '../../simulation/stimulus';
import { foreignFiles, writeFiles } from '../../tools/files';
import { CheckError, UsageError } from '../failure';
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
import { printJson, printLine } from '../output';
import { diagnosticsJson, loadDesigns } from '../source';

interface Options extends DesignOptions, JsonOption, TestbenchOptions {
  readonly output: string;
  readonly force?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('build')
    .description('write each design’s Verilog, testbench and report')
    .argument('<file>', 'a .rns file')
    .option('-o, --output <dir>', 'the folder to write in', DEFAULT_OUTPUT)
    .option('--vectors <n>', 'random vectors in the testbench', countParser(0), TESTBENCH_VECTORS)
    .option('--seed <n>', 'for the random vectors', parseSeed, DEFAULT_SEED)
    .option('--force', 'replace files that Residua did not write');
  addJsonOption(addDesignOptions(command)).action(build);
}

async function build(path: string, options: Options): Promise<void> {
  const { source, designs, diagnostics } = loadDesigns(path, options);
  const built = designs.map((design) =>
    interruptibly(() => {
      const compiled = compileDesign(design, source.text);
      return { report: compiled.report, files: filesOf(compiled, options) };
    }),
  );
  const files = built.flatMap((design) => design.files);
  requireDistinct(files.map(({ name }) => name));

  const foreign = options.force ? [] : await foreignFiles(options.output, files);
  if (foreign.length > 0) {
    const advice = 'choose another folder with -o, or give --force';
    throw new UsageError(`${foreign.join(', ')}: not written by Residua, so not replaced; ${advice}`, { foreign });
  }
  const written = await withInterruption(() => writeFiles(options.output, files));

  if (options.json) {
    const reports = built.map(({ report }) => report);
    printJson({ ok: true, diagnostics: diagnosticsJson(source, diagnostics), files: written, designs: reports });
  } else {
    for (const file of written) printLine(file);
  }
}

/** Designs `a` and `a_tb` would share a file, and so would `a` and `A` on Windows and macOS. */
function requireDistinct(names: readonly string[]): void {
  const folded = names.map((name) => name.toLowerCase());
  const twice = names.find((_, index) => folded.indexOf(folded[index]) !== index);
  if (twice) throw new CheckError(`two designs would both be written to ${twice}; rename one, or give --design`);
}
