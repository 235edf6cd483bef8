import { DiagnosticSeverity, Range, type Connection, type PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Documents } from './documents';
import { diagnostics } from './features/diagnostics';
import type { ManualLink } from './manual';

/** Long enough for edits that are already queued to arrive. */
const PAUSE_MS = 2;

/** Publishes diagnostics after each edit. Of the edits that arrive during a check, only the last is checked. */
export function publishDiagnostics(connection: Connection, documents: Documents, link: ManualLink): void {
  const timers = new Map<string, NodeJS.Timeout>();

  function check(uri: string): PublishDiagnosticsParams {
    try {
      const file = documents.get(uri);
      return { uri, version: file?.version, diagnostics: file ? diagnostics(file, link) : [] };
    } catch (error) {
      // Silence would pass for a clean file, and a crash would take the other files' features with it.
      connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      const message = `Residua could not check this file, which is a bug in Residua: ${String(error)}`;
      const range = Range.create(0, 0, 0, 0);
      return { uri, diagnostics: [{ range, message, severity: DiagnosticSeverity.Error, source: 'rns' }] };
    }
  }

  documents.onChange((uri) => {
    clearTimeout(timers.get(uri));
    const timer = setTimeout(() => void connection.sendDiagnostics(check(uri)), PAUSE_MS);
    timers.set(uri, timer);
  });

  documents.onClose((uri) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}
