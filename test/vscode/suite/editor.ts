import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';

export const run = vscode.commands.executeCommand;

export const MAC = `// Умножение 😀
const _size = 4

system S {
  moduli 7, 8, 9
}

design mac over S {
  in a, b: u4
  in c: u8
  out y = a * b + c

  test "small" {
    a = 3, b = 4, c = 5 => y = 17
  }
}
`;

export function extension() {
  return (
    vscode.extensions.all.find(({ packageJSON }) => packageJSON.name === 'residua') ??
    assert.fail('The extension is not installed.')
  );
}

export function inFolder(name: string, folder = 0): string {
  return path.join((vscode.workspace.workspaceFolders ?? [])[folder].uri.fsPath, name);
}

export function write(name: string, text: string, folder = 0): string {
  const file = inFolder(name, folder);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

export async function open(name: string, text: string, folder = 0): Promise<vscode.TextEditor> {
  return vscode.window.showTextDocument(vscode.Uri.file(write(name, text, folder)), { viewColumn: 1 });
}

export async function openUntitled(content: string): Promise<vscode.TextEditor> {
  return vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'rns', content }), 1);
}

export function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  if (start < 0) throw new Error(`The document has no ${text}.`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export function moveTo(editor: vscode.TextEditor, text: string): void {
  const { start } = rangeOf(editor.document, text);
  editor.selection = new vscode.Selection(start, start);
}

export async function replace(document: vscode.TextDocument, old: string, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, old), text);
  await vscode.workspace.applyEdit(edit);
}

export async function eventually<T>(what: string, look: () => T | Thenable<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const found = await look();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export function shown(scheme: string): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme === scheme);
}

/** The exit code of the task that `start` starts. */
export async function exitCodeOf(start: () => Thenable<unknown>): Promise<number | undefined> {
  let listener: vscode.Disposable | undefined;
  const ended = new Promise<number | undefined>((resolve) => {
    listener = vscode.tasks.onDidEndTaskProcess(({ exitCode }) => resolve(exitCode));
  });
  try {
    await start();
    return await ended;
  } finally {
    listener?.dispose();
  }
}

export async function closeEditors(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  await run('workbench.action.closeAllEditors');
}
