import * as vscode from 'vscode';
import type { Exploration } from '../../../server/src/explore/exploration';
import type { Outcome } from '../../../server/src/lsp/hardware/protocol';
import { editorOf } from '../target';
import { textOf, withCurrentText } from './choices';
import type { FromExplore } from './protocol';
import { SourceView } from './source-view';
import { changeBetween } from './text-change';

export class ExploreView extends SourceView<Exploration, FromExplore> {
  protected readonly typingPauseMs = 1000;

  protected build(text: string, token: vscode.CancellationToken): Promise<Outcome<Exploration>> {
    return this.server.request('explore', { text, design: this.subject.design }, token);
  }

  /** A choice, or its undoing, only moves the mark: the points stay where they are. */
  protected override known(text: string): Exploration | undefined {
    return super.known(text) ?? (this.built && withCurrentText(this.built.content, text));
  }

  /** One replacement is one undo step. A text that is none of the candidates holds edits that it would lose. */
  protected async receive({ candidate: id }: FromExplore): Promise<void> {
    const document = await vscode.workspace.openTextDocument(this.uri);
    const text = document.getText();
    const exploration = this.known(text);
    const candidate = exploration?.candidates.find((other) => other.id === id);
    if (!exploration || !candidate)
      throw new Error('The source has changed. Choose again once the plot has caught up.');
    const { span, text: replacement } = changeBetween(text, textOf(exploration, candidate));
    if (span.start === span.end && replacement === '') return;
    const range = new vscode.Range(document.positionAt(span.start), document.positionAt(span.end));
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, range, replacement);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The source could not be edited.');
    editorOf(this.uri)?.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
