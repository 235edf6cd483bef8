import * as vscode from 'vscode';
import type { SourceLink } from '../../../server/src/lsp/hardware/protocol';
import { toRange, withoutIcons } from '../messages';
import { editorOf } from '../target';
import { PREVIEW_SCHEME } from './address';
import { linkOfVerilogLine, linksOfSourceLine } from './links';
import type { Previews } from './previews';

const REVEAL = vscode.TextEditorRevealType.InCenterIfOutsideViewport;

function verilogRange({ firstLine, lastLine }: SourceLink): vscode.Range {
  return new vscode.Range(firstLine, 0, lastLine, 0);
}

/** Marks what the cursor's line became, or came from, and says when a preview is out of date. */
export function registerMarks(previews: Previews): vscode.Disposable {
  const highlight = { backgroundColor: new vscode.ThemeColor('editor.wordHighlightBackground') };
  const sourceMark = vscode.window.createTextEditorDecorationType(highlight);
  const verilogMark = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.foldBackground'),
    isWholeLine: true,
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  const faded = vscode.window.createTextEditorDecorationType({ opacity: '0.45' });

  function markPreview(preview: vscode.TextEditor, scroll: boolean): void {
    const content = previews.contentOf(preview.document.uri);
    if (!content) return;
    preview.setDecorations(faded, content.problem ? [new vscode.Range(0, 0, preview.document.lineCount, 0)] : []);
    const source = editorOf(content.subject.source);
    const active = vscode.window.activeTextEditor;
    const became = source && source === active ? linksOfSourceLine(content.links, source.selection.active.line) : [];
    preview.setDecorations(verilogMark, became.map(verilogRange));
    if (scroll && became.length > 0) {
      preview.revealRange(new vscode.Range(became[0].firstLine, 0, became[0].firstLine, 0), REVEAL);
    }
    const origin = preview === active ? linkOfVerilogLine(content.links, preview.selection.active.line) : undefined;
    if (origin) source?.setDecorations(sourceMark, [toRange(origin.source)]);
  }

  function markAll(scroll: boolean): void {
    const editors = vscode.window.visibleTextEditors;
    for (const editor of editors) if (editor.document.languageId === 'rns') editor.setDecorations(sourceMark, []);
    for (const editor of editors) markPreview(editor, scroll);
  }

  return vscode.Disposable.from(
    sourceMark,
    verilogMark,
    faded,
    previews.onDidChange(() => markAll(false)),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.uri.scheme === PREVIEW_SCHEME && markAll(false),
    ),
    vscode.window.onDidChangeVisibleTextEditors(() => markAll(false)),
    vscode.window.onDidChangeActiveTextEditor(() => markAll(false)),
    vscode.window.onDidChangeTextEditorSelection(() => markAll(true)),
    registerNotice(previews),
  );
}

function registerNotice(previews: Previews): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const provideCodeLenses = ({ uri }: vscode.TextDocument): vscode.CodeLens[] => {
    const title = previews.contentOf(uri)?.notice;
    if (!title) return [];
    const command = { title: `$(warning)\u00a0${withoutIcons(title)}`, command: 'workbench.actions.view.problems' };
    return [new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command)];
  };
  return vscode.Disposable.from(
    changed,
    previews.onDidChange(() => changed.fire()),
    vscode.languages.registerCodeLensProvider(
      { scheme: PREVIEW_SCHEME },
      { provideCodeLenses, onDidChangeCodeLenses: changed.event },
    ),
  );
}
