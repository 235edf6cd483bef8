import type { Command } from 'commander';
import { encodeText } from '../../source/decode';
import { format } from '../../syntax/format';
import { parse } from '../../syntax/parser';
import { replaceFiles } from '../../tools/files';
import { forEachFile, type FileResult } from '../each-file';
import { CheckError, UsageError } from '../failure';
import { interruptibly, withInterruption } from '../interrupt';
import { addJsonOption, type JsonOption } from '../options';
import { printJson, printLine } from '../output';
import { readSource, reportDiagnostics, STANDARD_INPUT } from '../source';

interface Options extends JsonOption {
  readonly check?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('fmt')
    .description('format files in place')
    .argument('<files...>', '.rns files; - formats standard input to standard output')
    .option('--check', 'change nothing, and fail if a file is not formatted');
  addJsonOption(command).action(fmt);
}

async function fmt(paths: string[], options: Options): Promise<void> {
  if (options.json && !options.check && paths.includes(STANDARD_INPUT)) {
    throw new UsageError('--json and the formatted text cannot share standard output');
  }
  const files = await forEachFile(paths, (path) => formatFile(path, options));
  if (options.json) printJson({ ok: files.every((file) => file.ok), files });
}

async function formatFile(path: string, options: Options): Promise<FileResult & { changed: boolean }> {
  const original = readSource(path);
  const { text } = original;
  const formatted = interruptibly(() => format(text));
  if (formatted === undefined) {
    reportDiagnostics({ path, text }, parse(text).diagnostics);
    throw new CheckError(`${path} has syntax errors, and was left as it is`);
  }
  const changed = formatted !== text;
  if (path === STANDARD_INPUT && !options.check) {
    process.stdout.write(encodeText(formatted, original));
  } else if (changed) {
    if (!options.check)
      await withInterruption(() => replaceFiles([{ path, contents: encodeText(formatted, original) }]));
    if (!options.json) printLine(`${path}: ${options.check ? 'not formatted' : 'formatted'}`);
  }
  return { file: path, ok: !(changed && options.check), changed };
}
