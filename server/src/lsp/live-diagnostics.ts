import {
  DiagnosticSeverity,
  LSPErrorCodes,
  Range,
  ResponseError,
  type Connection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import type { Documents } from './documents';
import { diagnostics } from './features/diagnostics';
import type { ManualLink } from './manual';

/** Long enough for edits that are already queued to arrive. */
const PAUSE_MS = 2;

/** Publishes diagnostics after each edit. Of the edits that arrive during a check, only the last is checked. */
export function publishDiagnostics(connection: Connection, documents: Documents, link: ManualLink): void {
  const timers = new Map<string, NodeJS.Timeout>();
  const publish = (params: PublishDiagnosticsParams): void => void connection.sendDiagnostics(params);

  async function check(uri: string): Promise<void> {
    try {
      const file = await documents.complete(uri);
      publish({ uri, version: file?.version, diagnostics: file ? diagnostics(file, link) : [] });
    } catch (error) {
      if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) return;
      // Silence would pass for a clean file, and a crash would take the other files' features with it.
      connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      const message = `Residua could not check this file, which is a bug in Residua: ${String(error)}`;
      const range = Range.create(0, 0, 0, 0);
      publish({ uri, diagnostics: [{ range, message, severity: DiagnosticSeverity.Error, source: 'rns' }] });
    }
  }

  documents.onChange((uri) => {
    clearTimeout(timers.get(uri));
    const timer = setTimeout(() => void check(uri), PAUSE_MS);
    timers.set(uri, timer);
  });

  documents.onClose((uri) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    publish({ uri, diagnostics: [] });
  });
}
