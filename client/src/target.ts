import * as vscode from 'vscode';
import { previewedDesign } from './preview/address';

/** What a code lens or a key binding passes. A menu passes the file's Uri, and the palette nothing. */
export type CommandArgument =
  vscode.Uri | { readonly uri?: vscode.Uri | string; readonly design?: string; readonly test?: string } | undefined;

/** Not `git`: an old version in a diff has no problems or tests of its own. */
export const SOURCE_SCHEMES = ['file', 'untitled', 'vscode-vfs'];

export interface Target {
  readonly document: vscode.TextDocument;
  readonly design?: string;
  readonly test?: string;
}

/** The active .rns editor, or else one that is in view, as beside a preview or the walkthrough. */
export function sourceEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document.languageId === 'rns');
}

export function editorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document.uri.toString() === uri.toString());
}

export function isShownAsSource(document: vscode.TextDocument): boolean {
  return document.languageId === 'rns' && SOURCE_SCHEMES.includes(document.uri.scheme);
}

/** A source whose tab is behind another one, as when the walkthrough covers it. */
function hiddenSource(): vscode.Uri | undefined {
  const sources = vscode.workspace.textDocuments.filter(isShownAsSource);
  return sources.length === 1 ? sources[0].uri : undefined;
}

/** What a command applies to. Undefined, with a word to the user, if there is nothing. */
export async function resolveTarget(argument: CommandArgument): Promise<Target | undefined> {
  const given = argument instanceof vscode.Uri ? { uri: argument } : (argument ?? {});
  const named = typeof given.uri === 'string' ? vscode.Uri.parse(given.uri) : given.uri;
  const looking = named ?? vscode.window.activeTextEditor?.document.uri;
  const previewed = looking && previewedDesign(looking);
  const uri = previewed?.source ?? named ?? sourceEditor()?.document.uri ?? hiddenSource();
  if (!uri) {
    void vscode.window
      .showInformationMessage('Open a .rns file first.', 'New Design')
      .then((button) => button && vscode.commands.executeCommand('rns.newDesign'));
    return undefined;
  }
  const document = await vscode.workspace.openTextDocument(uri);
  return { document, design: given.design ?? previewed?.design, test: given.test };
}
