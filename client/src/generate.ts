import path from 'node:path';
import * as vscode from 'vscode';
import { showProblems, withoutLinks } from './messages';
import { showAsVerilog } from './preview/language';
import type { Server } from './server';
import { outputFolder } from './settings';
import type { Target } from './target';

/** Writes the files of the text as it is in the editor, saved or not. Returns their paths. */
export async function generate(server: Server, { document, design }: Target): Promise<readonly string[]> {
  const folder = outputFolder(document.uri) ?? (await askForFolder());
  if (!folder) return [];
  let replace: readonly string[] = [];
  for (;;) {
    const outcome = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: 'Generating Verilog' },
      () => server.request('generate', { text: document.getText(), design, folder, replace }),
    );
    if ('problems' in outcome) {
      showProblems('generate Verilog', outcome.problems, document);
      return [];
    }
    const { written, foreign } = outcome.value;
    if (foreign.length === 0) {
      void announce(written, folder);
      return written;
    }
    if (!(await mayReplace(foreign))) return [];
    replace = [...replace, ...foreign];
  }
}

async function askForFolder(): Promise<string | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: 'Folder for the generated files',
    openLabel: 'Generate Here',
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return chosen?.[0].fsPath;
}

async function mayReplace(files: readonly string[]): Promise<boolean> {
  const names = files.map((file) => path.basename(file)).join(', ');
  const answer = await vscode.window.showWarningMessage(
    `Replace ${names}?`,
    { modal: true, detail: `Residua did not write:\n${files.join('\n')}` },
    'Replace',
  );
  return answer !== undefined;
}

async function announce(written: readonly string[], folder: string): Promise<void> {
  const names = written.map((file) => path.basename(file));
  const what = names.length <= 4 ? names.join(', ') : `${names.length} files`;
  const open = `Open ${names[0]}`;
  const message = withoutLinks(`Wrote ${what} to ${vscode.workspace.asRelativePath(folder)}.`);
  if ((await vscode.window.showInformationMessage(message, open)) !== open) return;
  const document = await showAsVerilog(await vscode.workspace.openTextDocument(written[0]));
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}
