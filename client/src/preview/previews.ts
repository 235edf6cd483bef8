import * as vscode from 'vscode';
import type { Server } from '../server';
import { PREVIEW_SCHEME, previewedDesign } from './address';
import { PreviewContent } from './content';

const TYPING_PAUSE_MS = 250;

/** The open previews: read-only documents that follow their sources. */
export class Previews implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly contents = new Map<string, PreviewContent>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, this),
    vscode.workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && this.forgetClosed()),
  );

  constructor(private readonly server: Server) {}

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string | undefined> {
    const content = this.contentOf(uri);
    await content?.ready;
    return content?.text;
  }

  /** Starts to follow the source, if the address is a preview's. */
  contentOf(uri: vscode.Uri): PreviewContent | undefined {
    const known = this.contents.get(uri.toString());
    const subject = previewedDesign(uri);
    if (known || !subject) return known;
    const content = new PreviewContent(this.server, subject, () => this.changed.fire(uri));
    this.contents.set(uri.toString(), content);
    content.rebuild(0);
    return content;
  }

  dispose(): void {
    this.subscriptions.dispose();
    for (const content of this.contents.values()) content.dispose();
  }

  private followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || document.languageId !== 'rns') return;
    this.forgetClosed();
    for (const content of this.contents.values()) {
      if (content.subject.source.toString() === document.uri.toString()) content.rebuild(TYPING_PAUSE_MS);
    }
  }

  /** Tabs tell when to stop building: the editor keeps a closed document for minutes. */
  private forgetClosed(): void {
    const open = new Set(vscode.window.tabGroups.all.flatMap((group) => group.tabs.map(addressOf)));
    for (const [address, content] of this.contents) {
      if (open.has(address)) continue;
      content.dispose();
      this.contents.delete(address);
    }
  }
}

function addressOf({ input }: vscode.Tab): string {
  return input instanceof vscode.TabInputText ? input.uri.toString() : '';
}
