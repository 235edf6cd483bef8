import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { compileDesign } from '../../compiler/compile';
import type { Design } from '../../design/design';
import { LineIndex } from '../../source/lines';
import { locate } from '../../source/location';
import { explained } from '../../tools/errors';
import { DEFAULT_EFFORT } from '../../verify/check-claim';
import { isProof, type BlockFinding, type Outcome, type Verification } from '../../verify/findings';
import { verify } from '../../verify/verify';
import { EXIT, UsageError } from '../failure';
import { interruptibly } from '../interrupt';
import {
  addDesignOptions,
  addJsonOption,
  countParser,
  parseSeed,
  type DesignOptions,
  type JsonOption,
} from '../options';
import { counted, printJson, printLine, printTable } from '../output';
import { Progress } from '../progress';
import { diagnosticsJson, loadDesigns, type Source } from '../source';

interface Options extends DesignOptions, JsonOption {
  readonly verilog?: string;
  readonly strict?: boolean;
  readonly vectors: number;
  readonly seed: number;
  readonly exhaustive: number;
}

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('prove the generated Verilog right, block by block')
    .argument('<file>', 'a .rns file')
    .option('--verilog <file>', 'check this file, in place of Verilog built now')
    .option('--strict', 'fail unless every block is proved')
    .option(
      '--exhaustive <bits>',
      'run all inputs of a block that has up to 2^bits',
      countParser(0),
      DEFAULT_EFFORT.exhaustiveBits,
    )
    .option('--vectors <n>', 'to test a block that has no proof', countParser(1), DEFAULT_EFFORT.vectors)
    .option('--seed <n>', 'for those vectors', parseSeed, DEFAULT_EFFORT.seed);
  addJsonOption(addDesignOptions(command)).action(run);
}

const MOST_EXHAUSTIVE_BITS = 48;

function run(file: string, options: Options): void {
  if (options.exhaustive > MOST_EXHAUSTIVE_BITS)
    throw new UsageError(`--exhaustive takes at most ${MOST_EXHAUSTIVE_BITS} bits`);
  const { source, designs, diagnostics } = loadDesigns(file, options);
  if (options.verilog !== undefined && designs.length > 1) {
    throw new UsageError(
      `--verilog is for one design; add --design with one of ${designs.map(({ name }) => name).join(', ')}`,
    );
  }
  const verilog = options.verilog === undefined ? undefined : readVerilog(options.verilog);
  const results = designs.map((design, i) => {
    const result = verifyDesign(source, design, verilog, options);
    if (!options.json && i > 0) printLine();
    if (!options.json) printVerification(result, source, options);
    return result;
  });

  const ok = results.every((result) => passes(result, options));
  if (!ok) process.exitCode = EXIT.failed;
  if (!options.json) return;
  const lines = new LineIndex(source.text);
  const json = results.map((result) => ({
    design: result.design,
    passed: passes(result, options),
    proved: result.blocks.every(({ outcome }) => isProof(outcome)),
    seed: options.seed,
    blocks: result.blocks.map(({ span, ...block }) => ({
      ...block,
      proved: isProof(block.outcome),
      ...(span && locate(lines, span)),
    })),
  }));
  printJson({ ok, diagnostics: diagnosticsJson(source, diagnostics), designs: json });
}

function readVerilog(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw explained(`read ${path}`, error);
  }
}

function verifyDesign(source: Source, design: Design, verilog: string | undefined, options: Options): Verification {
  const { vectors, seed, exhaustive: exhaustiveBits } = options;
  const progress = new Progress();
  try {
    return interruptibly(() => {
      const compiled = compileDesign(design, source.text);
      const subject = { ...compiled, verilog: verilog ?? compiled.verilog };
      return verify(subject, { vectors, seed, exhaustiveBits, onProgress: (text) => progress.show(text) });
    });
  } finally {
    progress.clear();
  }
}

function passes({ blocks }: Verification, { strict }: Options): boolean {
  return blocks.every(({ outcome }) => (strict ? isProof(outcome) : outcome !== 'failed'));
}

function printVerification(result: Verification, source: Source, options: Options): void {
  printTable(result.blocks.map((block) => [`  ${block.name}`, shortened(block.description), describeOutcome(block)]));
  const lines = new LineIndex(source.text);
  for (const { name, span, failure } of result.blocks) {
    if (!failure) continue;
    const { message, inputs, results, rows, verilogLine } = failure;
    const at = span && locate(lines, span);
    printLine();
    printLine(`error[verify-failed]: ${name}: ${message}`);
    if (at) printLine(` --> ${source.path}:${at.line}:${at.column}`);
    if (verilogLine && options.verilog) printLine(` --> ${options.verilog}:${verilogLine}:1`);
    if (inputs?.length) printLine(`  inputs:   ${inputs.map(({ name, value }) => `${name} = ${value}`).join(', ')}`);
    for (const side of results ? (['expected', 'actual'] as const) : []) {
      printLine(`  ${`${side}:`.padEnd(9)} ${results?.map((value) => `${value.name} = ${value[side]}`).join(', ')}`);
    }
    if (rows)
      [`test "${name} is right" {`, ...rows.map((row) => `  ${row}`), '}'].forEach((line) => printLine(`  ${line}`));
    else if (results) printLine('  No sample of the whole design was found that brings this to an output.');
  }
  if (result.blocks.some(({ failure }) => failure)) printLine();
  printLine(summaryOf(result, options));
}

/** A modulus of hundreds of digits would push every outcome off the screen. */
function shortened(description: string): string {
  return description.replace(/(\d{8})\d{8,}(\d{8})/g, '$1…$2');
}

function describeOutcome({ outcome, inputs, reason }: BlockFinding): string {
  switch (outcome) {
    case 'exhaustive':
      return `proved exhaustively, ${counted(inputs, 'input')}`;
    case 'decomposed':
      return 'proved by decomposition';
    case 'tested':
      return `only tested, ${counted(inputs, 'vector')}: ${reason}`;
    case 'unchecked':
      return `not checked: ${reason}`;
    case 'failed':
      return 'FAILED';
  }
}

const TOTALS: readonly (readonly [Outcome, string])[] = [
  ['exhaustive', 'proved exhaustively'],
  ['decomposed', 'proved by decomposition'],
  ['tested', 'only tested'],
  ['unchecked', 'not checked'],
  ['failed', 'failed'],
];

/** One line, which starts with PROVED, UNPROVED or FAIL. */
function summaryOf(result: Verification, options: Options): string {
  const { design, blocks } = result;
  const isProved = blocks.every(({ outcome }) => isProof(outcome));
  const totals = TOTALS.flatMap(([kind, words]) => {
    const count = blocks.filter(({ outcome }) => outcome === kind).length;
    return count > 0 ? `${count} ${words}` : [];
  });
  return `${isProved ? 'PROVED' : passes(result, options) ? 'UNPROVED' : 'FAIL'} ${design}: ${totals.join(', ')}`;
}
