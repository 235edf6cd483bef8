import * as vscode from 'vscode';
import type { Outcome, Problem } from '../../../server/src/lsp/hardware/protocol';
import { Latest } from '../latest';
import { describeProblem, messageOf, toRange, withoutLinks } from '../messages';
import type { Server } from '../server';
import { editorOf } from '../target';
import type { FromPage, Subject, ToPage } from './protocol';

/** A panel that shows something made from one design, and makes it again after an edit if it is in sight. */
export abstract class SourceView<Content, Message extends { kind: string }> {
  protected readonly uri: vscode.Uri;
  /** The last content, and the text that it was made from. */
  protected built?: { readonly text: string; readonly content: Content };
  protected abstract readonly typingPauseMs: number;
  private readonly latest = new Latest();
  private problem?: Problem;
  private isBehind = false;
  private isClosed = false;

  constructor(
    protected readonly server: Server,
    readonly panel: vscode.WebviewPanel,
    readonly subject: Subject,
  ) {
    this.uri = vscode.Uri.parse(subject.uri);
    const subscriptions = vscode.Disposable.from(
      this.latest,
      panel.webview.onDidReceiveMessage((message) => this.dispatch(message).catch(showFailure)),
      panel.onDidChangeViewState(() => this.isBehind && this.refresh(0)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && document.uri.toString() === subject.uri) this.followEdit(document.getText());
      }),
    );
    panel.onDidDispose(() => {
      this.isClosed = true;
      subscriptions.dispose();
    });
  }

  protected abstract build(text: string, token: vscode.CancellationToken): Promise<Outcome<Content>>;

  protected abstract receive(message: Message): Promise<void>;

  /** The content for a text, if that is known without asking the server. */
  protected known(text: string): Content | undefined {
    return text === this.built?.text ? this.built.content : undefined;
  }

  protected post<Extra = never>(message: ToPage<Content> | Extra): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  protected async showSource(selection: vscode.Range | undefined, preserveFocus: boolean): Promise<void> {
    const { Beside, One } = vscode.ViewColumn;
    const viewColumn = editorOf(this.uri)?.viewColumn ?? (this.panel.viewColumn === One ? Beside : One);
    await vscode.window.showTextDocument(this.uri, { viewColumn, selection, preserveFocus });
  }

  private async dispatch(message: FromPage | Message): Promise<void> {
    if (message.kind === 'ready') {
      this.post({ kind: 'subject', subject: this.subject });
      this.refresh(0);
    } else if (message.kind === 'showProblem') {
      await this.showSource(this.problem?.range && toRange(this.problem.range), false);
    } else {
      await this.receive(message as Message);
    }
  }

  private followEdit(text: string): void {
    const content = this.known(text);
    if (!content) return this.refresh(this.typingPauseMs);
    this.latest.dispose();
    this.isBehind = false;
    this.post({ kind: 'content', content });
  }

  private refresh(delayMs: number): void {
    this.post({ kind: 'busy' });
    this.isBehind = !this.panel.visible;
    if (this.isBehind) return this.latest.dispose();
    void this.latest.run(delayMs, async (token) => {
      const outcome = await this.make(token).catch((error) => ({ problems: [{ message: messageOf(error) }] }));
      if (token.isCancellationRequested) return;
      if ('value' in outcome) return this.post({ kind: 'content', content: outcome.value });
      const problem: Problem = (this.problem = outcome.problems[0]);
      this.post({ kind: 'problem', message: describeProblem(problem), hasPlace: problem.range !== undefined });
    });
  }

  private async make(token: vscode.CancellationToken): Promise<Outcome<Content>> {
    const text = (await vscode.workspace.openTextDocument(this.uri)).getText();
    const known = this.known(text);
    if (known) return { value: known };
    const outcome = await this.build(text, token);
    if ('value' in outcome) this.built = { text, content: outcome.value };
    return outcome;
  }
}

function showFailure(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}
