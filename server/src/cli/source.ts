import { readFileSync, statSync } from 'node:fs';
import { analyze } from '../analysis/analyze';
import type { Analysis, Overrides } from '../analysis/result';
import type { Design } from '../design/design';
import { decodeText, type DecodedText } from '../source/decode';
import type { Diagnostic } from '../source/diagnostic';
import { LineIndex } from '../source/lines';
import { locate } from '../source/location';
import { renderDiagnostic } from '../source/render';
import { touches, type Span } from '../source/span';
import { explained } from '../tools/errors';
import { CheckError, UsageError } from './failure';
import { interruptibly } from './interrupt';
import { overridesOf, type DesignOptions } from './options';
import { counted, printNote } from './output';

/** In place of a path: standard input. */
export const STANDARD_INPUT = '-';

/** Far past the parser's own limit. It only spares reading a file that was named by mistake. */
const LARGEST_FILE = 64 * 2 ** 20;

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

export interface Source extends SourceText {
  readonly analysis: Analysis;
}

export function readSource(path: string): DecodedText {
  try {
    if (path === STANDARD_INPUT) return decodeText(readFileSync(0));
    if (statSync(path).size > LARGEST_FILE) throw new CheckError(`${path} is too large to be a source file`);
    return decodeText(readFileSync(path));
  } catch (error) {
    throw explained(`read ${path}`, error);
  }
}

/** Reads and checks a file, and prints nothing. */
export function loadSource(path: string, overrides?: Overrides): Source {
  const { text } = readSource(path);
  return { path, text, analysis: interruptibly(() => analyze(text, overrides)) };
}

/** Prints the diagnostics, and ends the command if any is an error. */
export function requireValid(source: Source, diagnostics = source.analysis.diagnostics): void {
  reportDiagnostics(source, diagnostics);
  const errors = diagnostics.filter(isError).length;
  if (errors === 0) return;
  throw new CheckError(`${source.path} has ${counted(errors, 'error')}`, {
    diagnostics: diagnosticsJson(source, diagnostics),
  });
}

/** The designs that a command is to work on, of which there is at least one. `ignores` picks errors to let pass. */
export function loadDesigns(
  path: string,
  options: DesignOptions,
  ignores: (diagnostic: Diagnostic) => boolean = () => false,
): { source: Source; designs: Design[]; diagnostics: Diagnostic[] } {
  const source = loadSource(path, overridesOf(options));
  const diagnostics = diagnosticsFor(source, options.design).filter((diagnostic) => !ignores(diagnostic));
  requireValid(source, diagnostics);
  const designs = source.analysis.designs.filter(({ name }) => name === (options.design ?? name));
  if (designs.length > 0) return { source, designs, diagnostics };
  throw options.design === undefined ? new CheckError(`${path} has no design`) : noSuchDesign([source], options.design);
}

export function noSuchDesign(sources: readonly Source[], name: string): UsageError {
  const known = sources.flatMap(designsDeclared).map((design) => design.name);
  const choices = known.length > 0 ? `; the designs are ${known.join(', ')}` : '';
  return new UsageError(`there is no design ${name} in ${sources.map(({ path }) => path).join(', ')}${choices}`);
}

/** Those with errors too. */
export function designsDeclared({ analysis }: Source): { name: string; span: Span }[] {
  return analysis.file.statements.flatMap((item) =>
    item.kind === 'design' && item.name ? [{ name: item.name.text, span: item.span }] : [],
  );
}

/** With one design chosen, what is wrong inside the others does not count. */
export function diagnosticsFor(source: Source, design: string | undefined): Diagnostic[] {
  const others = designsDeclared(source).filter(({ name }) => name !== (design ?? name));
  const { diagnostics, file } = source.analysis;
  // After a syntax error, the designs' bounds are not to be trusted.
  if (file.diagnostics.some(isError)) return [...diagnostics];
  return diagnostics.filter(({ span }) => !others.some((other) => touches(other.span, span.start)));
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

export function reportDiagnostics(source: SourceText | Source, diagnostics = ownDiagnostics(source)): void {
  const lines = new LineIndex(source.text);
  const color = process.stderr.isTTY && process.stderr.hasColors();
  for (const diagnostic of diagnostics) printNote(`${renderDiagnostic(diagnostic, source.path, lines, { color })}\n`);
}

export function diagnosticsJson(source: SourceText | Source, diagnostics = ownDiagnostics(source)): object[] {
  const lines = new LineIndex(source.text);
  return diagnostics.map(({ code, severity, message, label, help, span }) => ({
    file: source.path,
    ...locate(lines, span),
    code,
    severity,
    message,
    label,
    help,
  }));
}

function ownDiagnostics(source: SourceText | Source): readonly Diagnostic[] {
  return 'analysis' in source ? source.analysis.diagnostics : [];
}
