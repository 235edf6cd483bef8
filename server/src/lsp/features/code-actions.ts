import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { pinModuli } from '../../analysis/systems/pin';
import type { Span } from '../../source/span';
import { nameAt, overlaps } from '../lookup';
import type { OpenFile } from '../open-file';
import { toEditorDiagnostic } from './diagnostics';
import { constantsCommand } from './show-constants';

function quickFixes(file: OpenFile, selection: Span): CodeAction[] {
  const here = file.analysis.diagnostics.filter(({ span }) => overlaps(span, selection));
  return here.flatMap((diagnostic) =>
    (diagnostic.fixes ?? []).map((fix, i) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      isPreferred: i === 0,
      diagnostics: [toEditorDiagnostic(file, diagnostic)],
      edit: { changes: { [file.uri]: file.textEdits(fix.edits) } },
    })),
  );
}

/** Text pasted from a paper has many such characters, so they can be replaced together. */
function fixAllCharacters(file: OpenFile, selection: Span): CodeAction[] {
  const pasted = file.analysis.diagnostics.filter(({ code, fixes }) => code === 'unexpected-character' && fixes);
  if (pasted.length < 2 || !pasted.some(({ span }) => overlaps(span, selection))) return [];
  const edits = file.textEdits(pasted.flatMap(({ fixes = [] }) => fixes[0].edits));
  const title = `Fix all ${pasted.length} such characters in the file`;
  return [{ title, kind: CodeActionKind.QuickFix, edit: { changes: { [file.uri]: edits } } }];
}

function constantsAction(file: OpenFile, selection: Span): CodeAction[] {
  const named = nameAt(file.analysis, selection.start)?.definition;
  if (named?.kind !== 'system' || !file.analysis.systems.some(({ name }) => name === named.name)) return [];
  const title = `Show all constants of ${named.name}`;
  return [{ title, command: constantsCommand(title, file.uri, named.name) }];
}

function pinAction(file: OpenFile, selection: Span): CodeAction[] {
  return file.statements.flatMap((source) => {
    if (source.kind !== 'system') return [];
    const isAtAuto = source.body.some((inner) => 'auto' in inner && inner.auto && overlaps(inner.span, selection));
    const system = isAtAuto ? file.analysis.systemAt(source.name.span.start) : undefined;
    if (!system) return [];
    const { title, edits } = pinModuli(file.text, source, system);
    return [{ title, kind: CodeActionKind.RefactorRewrite, edit: { changes: { [file.uri]: file.textEdits(edits) } } }];
  });
}

/** `only` holds the kinds that the client asks for. */
export function codeActions(file: OpenFile, selection: Span, only?: readonly string[]): CodeAction[] {
  const all = [quickFixes, fixAllCharacters, pinAction, constantsAction].flatMap((actions) => actions(file, selection));
  return only
    ? all.filter(({ kind = '' }) => only.some((wanted) => kind === wanted || kind.startsWith(`${wanted}.`)))
    : all;
}
