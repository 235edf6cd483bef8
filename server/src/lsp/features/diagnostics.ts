import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import type { Diagnostic } from '../../source/diagnostic';
import type { ManualLink } from '../manual';
import type { OpenFile } from '../open-file';

/** Editors slow down with more, and nobody reads that far. */
const MOST_DIAGNOSTICS = 1000;

export function toEditorDiagnostic(file: OpenFile, diagnostic: Diagnostic): EditorDiagnostic {
  const { code, message, label, help, related } = diagnostic;
  return {
    range: file.rangeOf(diagnostic.span),
    severity: diagnostic.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'rns',
    message: [message, ...(label ? [label] : []), `help: ${help}`].join('\n'),
    tags: code.startsWith('unused') ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map(({ span, message }) => ({
      location: { uri: file.uri, range: file.rangeOf(span) },
      message,
    })),
  };
}

export function diagnostics(file: OpenFile, link: ManualLink): EditorDiagnostic[] {
  const all = file.analysis.diagnostics;
  const errorsFirst = (): Diagnostic[] => all.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return (all.length > MOST_DIAGNOSTICS ? errorsFirst().slice(0, MOST_DIAGNOSTICS) : all).map((diagnostic) => ({
    ...toEditorDiagnostic(file, diagnostic),
    codeDescription: { href: link(diagnostic.code) },
  }));
}
