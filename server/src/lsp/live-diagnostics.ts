import { DiagnosticSeverity, Range, type Connection, type PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Documents } from './documents';
import { diagnostics } from './features/diagnostics';

/** Long enough for edits that are already queued to arrive. */
const SHORTEST_PAUSE_MS = 2;
const LONGEST_PAUSE_MS = 300;

/** Publishes diagnostics after each edit. The slower a file is to check, the longer a pause in typing it waits for. */
export function publishDiagnostics(connection: Connection, documents: Documents, manualUri: () => string): void {
  const states = new Map<string, { timer?: NodeJS.Timeout; tookMs: number }>();

  function check(uri: string): PublishDiagnosticsParams {
    try {
      const file = documents.get(uri);
      return { uri, version: file?.version, diagnostics: file ? diagnostics(file, manualUri()) : [] };
    } catch (error) {
      // Silence would pass for a clean file, and a crash would take the other files' features with it.
      connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      const message = `Residua could not check this file, which is a bug in Residua: ${String(error)}`;
      const range = Range.create(0, 0, 0, 0);
      return { uri, diagnostics: [{ range, message, severity: DiagnosticSeverity.Error, source: 'rns' }] };
    }
  }

  documents.onChange((uri) => {
    const state = states.get(uri) ?? { tookMs: 0 };
    states.set(uri, state);
    clearTimeout(state.timer);
    const pause = Math.min(LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, state.tookMs / 4));
    state.timer = setTimeout(() => {
      const start = performance.now();
      void connection.sendDiagnostics(check(uri));
      state.tookMs = performance.now() - start;
    }, pause);
  });

  documents.onClose((uri) => {
    clearTimeout(states.get(uri)?.timer);
    states.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}
