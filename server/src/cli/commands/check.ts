import type { Command } from 'commander';
import type { Fact } from '../../analysis/result';
import { formatInterval } from '../../math/interval';
import { LineIndex } from '../../source/lines';
import { locate } from '../../source/location';
import { forEachFile, type FileResult } from '../each-file';
import { addDesignOptions, addJsonOption, overridesOf, type DesignOptions, type JsonOption } from '../options';
import { counted, printJson, printLine } from '../output';
import {
  designsDeclared,
  diagnosticsFor,
  diagnosticsJson,
  isError,
  loadSource,
  noSuchDesign,
  reportDiagnostics,
  type Source,
} from '../source';

type Options = DesignOptions & JsonOption;

interface Checked extends FileResult {
  readonly diagnostics: readonly object[];
  readonly designs: readonly string[];
  readonly evals: readonly object[];
  readonly tests: readonly object[];
}

type Value = bigint | boolean | string | Value[];

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('report errors, and run the asserts and tests in the model')
    .argument('<files...>', '.rns files');
  addJsonOption(addDesignOptions(command)).action(check);
}

async function check(paths: string[], options: Options): Promise<void> {
  const sources: Source[] = [];
  const results = await forEachFile(paths, (path) => {
    const source = loadSource(path, overridesOf(options));
    sources.push(source);
    return checkSource(source, options);
  });
  const ok = results.every((result) => result.ok);
  const isChosen = ({ name }: { name: string }): boolean => name === options.design;
  if (ok && options.design !== undefined && !sources.flatMap(designsDeclared).some(isChosen)) {
    throw noSuchDesign(sources, options.design);
  }
  if (!options.json) return;
  const diagnostics = results.flatMap((result) => ('diagnostics' in result ? result.diagnostics : []));
  printJson({ ok, diagnostics, files: results.map((result) => ({ ...result, diagnostics: undefined })) });
}

function checkSource(source: Source, options: Options): Checked {
  const { path, analysis } = source;
  const lines = new LineIndex(source.text);
  const isWanted = (design: string): boolean => design === (options.design ?? design);
  const diagnostics = diagnosticsFor(source, options.design);
  const designs = analysis.designs.map(({ name }) => name).filter(isWanted);
  const tests = analysis.tests.filter(({ design }) => isWanted(design));
  const evals = analysis.evals.map(({ span, fact }) => ({ ...locate(lines, span), value: valueOf(fact) }));
  const errors = diagnostics.filter(isError).length;

  reportDiagnostics(source, diagnostics);
  if (!options.json) {
    for (const { line, value } of evals) printLine(`${path}:${line}: ${formatValue(value)}`);
    const warnings = diagnostics.length - errors;
    const summary = [
      errors > 0 ? counted(errors, 'error') : `ok, ${counted(designs.length, 'design')}`,
      warnings > 0 && counted(warnings, 'warning'),
      tests.length > 0 && `${tests.filter(({ passed }) => passed).length} of ${counted(tests.length, 'test')} passed`,
    ];
    printLine(`${path}: ${summary.filter(Boolean).join(', ')}`);
  }
  return {
    file: path,
    ok: errors === 0,
    diagnostics: diagnosticsJson(source, diagnostics),
    designs,
    evals,
    tests: tests.map(({ design, name, passed, span, mismatches }) => ({
      design,
      name,
      passed,
      ...locate(lines, span),
      mismatches: mismatches.map(({ row, ...mismatch }) => ({ ...locate(lines, row), ...mismatch })),
    })),
  };
}

function valueOf(fact: Fact): Value {
  if (fact.kind === 'list') return fact.elements.map(valueOf);
  if (fact.kind !== 'constant') return formatInterval(fact.interval);
  return fact.isBool ? fact.value !== 0n : fact.value;
}

function formatValue(value: Value): string {
  return Array.isArray(value) ? `[${value.map(formatValue).join(', ')}]` : String(value);
}
