import * as vscode from 'vscode';
import { showProblems } from '../messages';
import type { Server } from '../server';
import { editorOf } from '../target';
import { expressionContext } from './context';

const ADDRESS = vscode.Uri.from({ scheme: 'rns-trace', path: 'Trace' });

/** One read-only tab beside the source, which shows the newest trace. */
export class TraceView implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private text = 'Run Trace Expression on an expression in a .rns file.\n';
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(ADDRESS.scheme, this);

  constructor(private readonly server: Server) {}

  provideTextDocumentContent(): string {
    return this.text;
  }

  /** Traces the given expression, or the selection, or the expression under the cursor. */
  async show(argument?: { expression?: string }): Promise<void> {
    const { text, offset, selected } = expressionContext();
    const expression = argument?.expression ?? (selected || undefined);
    const outcome = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: 'Tracing' },
      () => this.server.request('trace', { text, offset, expression }),
    );
    if ('problems' in outcome) return showProblems('trace', outcome.problems);
    this.text = outcome.value;
    this.changed.fire(ADDRESS);
    const document = await vscode.workspace.openTextDocument(ADDRESS);
    await vscode.window.showTextDocument(await vscode.languages.setTextDocumentLanguage(document, 'rns-trace'), {
      viewColumn: editorOf(ADDRESS)?.viewColumn ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }

  dispose(): void {
    vscode.Disposable.from(this.registration, this.changed).dispose();
  }
}
