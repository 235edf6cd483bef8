import { LSPErrorCodes, ResponseError, type Range, type WorkspaceEdit } from 'vscode-languageserver';
import { analyze } from '../../analysis/analyze';
import type { Analysis, Definition } from '../../analysis/result';
import type { Diagnostic } from '../../source/diagnostic';
import { applyEdits } from '../../syntax/format';
import { lex } from '../../syntax/lexer';
import { is, Word } from '../../syntax/tokens';
import { nameAt, occurrencesOf, visibleAt } from '../lookup';
import type { OpenFile } from '../open-file';

export function prepareRename(file: OpenFile, offset: number): Range | null {
  const named = nameAt(file.analysis, offset);
  return named ? file.rangeOf(named.span) : null;
}

function isName(text: string): boolean {
  const { tokens, diagnostics } = lex(text);
  return diagnostics.length === 0 && is(tokens[0], Word) && tokens[0].image === text;
}

/** How often each definition is used. Any capture of a name changes it. */
function bindings({ definitions }: Analysis): string {
  const inOrder = definitions.toSorted((a, b) => a.span.start - b.span.start);
  return inOrder.map(({ references }) => references.length).join();
}

function newError(before: Analysis, after: Analysis): Diagnostic | undefined {
  const known = new Map<string, number>();
  for (const { code } of before.diagnostics) known.set(code, (known.get(code) ?? 0) + 1);
  return after.diagnostics.find(({ code, severity }) => {
    const left = known.get(code) ?? 0;
    known.set(code, left - 1);
    return left <= 0 && severity === 'error';
  });
}

/** Checks the renamed text, so that every rule about names applies without being repeated here. */
function whyNot(file: OpenFile, definition: Definition, name: string, renamed: string): string | undefined {
  if (!isName(name)) return 'it is not a valid name';
  const after = analyze(renamed);
  const error = newError(file.analysis, after);
  if (!error && bindings(after) === bindings(file.analysis)) return undefined;
  const places = [...occurrencesOf(definition).map(({ start }) => start), definition.scope.end];
  const other = places
    .slice(0, 100)
    .map((offset) => visibleAt(file.analysis, offset).get(name))
    .find(Boolean);
  if (other) return `that name is already declared on line ${file.positionAt(other.span.start).line + 1}`;
  return error?.message ?? `it would change what another \`${name}\` refers to`;
}

export function rename(file: OpenFile, offset: number, name: string): WorkspaceEdit | null {
  const definition = nameAt(file.analysis, offset)?.definition;
  if (!definition) return null;
  const edits = occurrencesOf(definition).map((span) => ({ span, text: name }));
  const reason = whyNot(file, definition, name, applyEdits(file.text, edits));
  if (!reason) return { changes: { [file.uri]: file.textEdits(edits) } };
  throw new ResponseError(
    LSPErrorCodes.RequestFailed,
    `Cannot rename \`${definition.name}\` to \`${name}\`: ${reason}`,
  );
}
