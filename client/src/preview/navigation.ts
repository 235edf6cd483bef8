import * as vscode from 'vscode';
import { showProblems, toRange } from '../messages';
import type { Server } from '../server';
import { editorOf, type Target } from '../target';
import { previewAddress, PREVIEW_SCHEME } from './address';
import { showAsVerilog } from './language';
import { linkOfVerilogLine, linksOfSourceLine } from './links';
import type { Previews } from './previews';

/** The design that was asked for, or the one at the cursor, or the only one, or the user's choice. */
export async function chooseDesign(
  server: Server,
  { document, design }: Target,
  action: string,
): Promise<string | undefined> {
  if (design !== undefined) return design;
  const designs = await server.request('outline', { text: document.getText() });
  if (designs.length === 0) showProblems(action, [{ message: 'this file has no design.' }]);
  if (designs.length <= 1) return designs[0]?.name;
  const cursor = editorOf(document.uri)?.selection.active;
  const atCursor = cursor && designs.find(({ range }) => toRange(range).contains(cursor));
  const names = designs.map(({ name }) => name);
  return atCursor?.name ?? vscode.window.showQuickPick(names, { placeHolder: 'Which design?' });
}

export async function showPreview(
  server: Server,
  previews: Previews,
  target: Target,
  preserveFocus = true,
): Promise<vscode.TextEditor | undefined> {
  const design = await chooseDesign(server, target, 'show Verilog');
  if (design === undefined) return undefined;
  const address = previewAddress({ source: target.document.uri, design });
  await previews.contentOf(address)?.ready;
  const document = await showAsVerilog(await vscode.workspace.openTextDocument(address));
  const viewColumn = editorOf(address)?.viewColumn ?? vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(document, { viewColumn, preserveFocus, preview: false });
}

export async function goToVerilog(server: Server, previews: Previews, target: Target): Promise<void> {
  const line = editorOf(target.document.uri)?.selection.active.line ?? 0;
  const preview = await showPreview(server, previews, target, false);
  if (!preview) return;
  const [link] = linksOfSourceLine(previews.contentOf(preview.document.uri)?.links ?? [], line);
  if (!link) {
    vscode.window.setStatusBarMessage(`Line ${line + 1} makes no Verilog of its own.`, 4000);
    return;
  }
  preview.selection = new vscode.Selection(link.firstLine, 0, link.firstLine, 0);
  preview.revealRange(preview.selection, vscode.TextEditorRevealType.InCenter);
}

function originOf(previews: Previews, uri: vscode.Uri, line: number): vscode.Location | undefined {
  const content = previews.contentOf(uri);
  const link = content && linkOfVerilogLine(content.links, line);
  return link && new vscode.Location(content.subject.source, toRange(link.source));
}

export async function goToSource(previews: Previews): Promise<void> {
  const preview = vscode.window.activeTextEditor;
  const source = preview && previews.contentOf(preview.document.uri)?.subject.source;
  if (!source) return;
  await vscode.window.showTextDocument(source, {
    viewColumn: editorOf(source)?.viewColumn ?? vscode.ViewColumn.One,
    selection: originOf(previews, preview.document.uri, preview.selection.active.line)?.range,
  });
}

/** Go to Definition in a preview leads to the source. */
export function registerSourceAsDefinition(previews: Previews): vscode.Disposable {
  return vscode.languages.registerDefinitionProvider(
    { scheme: PREVIEW_SCHEME },
    { provideDefinition: ({ uri }, { line }) => originOf(previews, uri, line) },
  );
}
