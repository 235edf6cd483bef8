import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '../source/limits';
import type { ToolOptions } from '../tools/synthesis/yosys';
import { addDesignOptions, addJsonOption, countParser, type DesignOptions, type JsonOption } from './options';
import { addProgramOptions } from './tool-options';

export interface ExploreFlags extends DesignOptions, JsonOption, ToolOptions {
  readonly bits?: number;
  readonly detects?: number;
  readonly corrects?: number;
  readonly moduli?: readonly (readonly bigint[])[];
  readonly sets?: number;
  readonly pipeline?: readonly number[];
  readonly all?: boolean;
  readonly csv?: boolean;
  readonly html?: string;
  readonly synth?: boolean;
  readonly jobs?: number;
  readonly cache?: string | false;
  readonly liberty?: string;
}

export function addExploreOptions(command: Command): Command {
  command
    .addOption(
      new Option('--bits <n>', 'in place of a file: list good moduli for a range of n bits')
        .argParser(countParser(1))
        .conflicts(['design', 'pipeline']),
    )
    .option('--detects <n>', 'with --bits: add check moduli that detect n faulty channels', countParser(1))
    .option('--corrects <n>', 'with --bits: add check moduli that correct n faulty channels', countParser(1))
    .option('--moduli <list>', 'try this set too, such as 31,32,33; may be repeated', addSet)
    .option('--sets <n>', 'how many sets of moduli to seek', countParser(0))
    .option('--pipeline <list>', 'the depths to try beside the design’s own; the default is 0,1,2,4,8', parseDepths)
    .option('--all', 'list, and with --synth measure, the candidates off the front too')
    .addOption(new Option('--csv', 'print every candidate as CSV').conflicts('json'))
    .option('--html <file>', 'write a report with a plot as well')
    .option('--synth', 'measure the front with Yosys')
    .option('--jobs <n>', 'syntheses at once; the default is one for each processor', countParser(1))
    .option(
      '--cache <folder>',
      'where measurements are kept; the default is RNS_CACHE, or else the user’s cache folder',
    )
    .option('--no-cache', 'measure everything anew, and keep nothing')
    .option('--liberty <file>', 'the cell library; the default is RNS_LIBERTY, or else osu018 if it is installed')
    .option('--bundled', 'use the bundled Yosys even if a native one is installed');
  return addProgramOptions(addJsonOption(addDesignOptions(command)), ['yosys', 'sta']);
}

function parseList(text: string): bigint[] | undefined {
  return /^\s*\d+(\s*,\s*\d+)*\s*$/.test(text) ? text.split(',').map(BigInt) : undefined;
}

function addSet(text: string, earlier: readonly (readonly bigint[])[] = []): (readonly bigint[])[] {
  const moduli = parseList(text);
  if (moduli?.every((modulus) => modulus >= 2n)) return [...earlier, moduli];
  throw new InvalidArgumentError('Give moduli of 2 or more in decimal, such as 31,32,33.');
}

function parseDepths(text: string): number[] {
  const depths = parseList(text);
  if (depths?.every((depth) => depth <= LIMITS.pipeline)) return depths.map(Number);
  throw new InvalidArgumentError(`Give depths from 0 to ${LIMITS.pipeline}, such as 0,2,4.`);
}
