import * as vscode from 'vscode';
import type { Datapath, FlowQuery } from '../../../server/src/lsp/hardware/datapath/diagram';
import type { Outcome } from '../../../server/src/lsp/hardware/protocol';
import type { Span } from '../../../server/src/source/span';
import { Latest } from '../latest';
import { describeProblem, messageOf } from '../messages';
import { workspaceFolderOf } from '../settings';
import type { FlowAnswer, FromDatapath } from './protocol';
import { SourceView } from './source-view';
import { changeBetween, spanAfter } from './text-change';

const VALUE_PAUSE_MS = 80;

export class DatapathView extends SourceView<Datapath, FromDatapath> {
  protected readonly typingPauseMs = 250;
  private readonly latestFlow = new Latest();

  protected build(text: string, token: vscode.CancellationToken): Promise<Outcome<Datapath>> {
    return this.server.request('datapath', { text, design: this.subject.design }, token);
  }

  protected receive(message: FromDatapath): Promise<void> {
    switch (message.kind) {
      case 'reveal':
        return this.reveal(message.span, message.takeFocus);
      case 'flow':
        return this.latestFlow.run(VALUE_PAUSE_MS, (token) => this.answer(message.query, message.values, token));
      case 'export':
        return this.save(message.svg);
    }
  }

  /** The diagram may be older than the text, as it stays while the text has an error. */
  private async reveal(span: Span, takeFocus: boolean): Promise<void> {
    const document = await vscode.workspace.openTextDocument(this.uri);
    const text = document.getText();
    const { start, end } = spanAfter(span, changeBetween(this.built?.text ?? text, text));
    await this.showSource(new vscode.Range(document.positionAt(start), document.positionAt(end)), !takeFocus);
  }

  /** For the text that the diagram shows, as its words are numbered for that. */
  private async answer(query: number, values: FlowQuery, token: vscode.CancellationToken): Promise<void> {
    if (!this.built) return;
    const outcome = await this.server
      .request('flow', { text: this.built.text, design: this.subject.design, ...values }, token)
      .catch((error) => ({ problems: [{ message: messageOf(error) }] }));
    if (token.isCancellationRequested) return;
    const result = 'value' in outcome ? { flow: outcome.value } : { problem: describeProblem(outcome.problems[0]) };
    this.post<FlowAnswer>({ kind: 'flow', query, ...result });
  }

  private async save(svg: string): Promise<void> {
    const folder = this.uri.scheme === 'untitled' ? workspaceFolderOf()?.uri : vscode.Uri.joinPath(this.uri, '..');
    const target = await vscode.window.showSaveDialog({
      title: 'Export Datapath',
      defaultUri: folder && vscode.Uri.joinPath(folder, `${this.subject.design}.svg`),
      filters: { SVG: ['svg'] },
    });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, Buffer.from(svg));
    vscode.window.setStatusBarMessage(`Exported the datapath of ${this.subject.design}.`, 4000);
  }
}
