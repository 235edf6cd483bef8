import * as vscode from 'vscode';
import { workspaceFolderOf } from './settings';

const TEMPLATES = [
  { name: 'mac', label: 'Multiply and add', detail: 'Binary ports, with residues inside. The place to start.' },
  { name: 'fir', label: 'FIR filter', detail: 'Signed samples, delays and a pipeline.' },
  { name: 'converters', label: 'Converters', detail: 'Binary to residues and back, for any moduli.' },
  { name: 'corrector', label: 'Fault corrector', detail: 'Redundant moduli that correct one faulty channel.' },
];

/** Makes a file in the workspace folder, or an untitled document where there is none. */
export async function newDesign(extension: vscode.Uri, argument?: { template?: string }): Promise<void> {
  const template =
    TEMPLATES.find(({ name }) => name === argument?.template) ??
    (await vscode.window.showQuickPick(TEMPLATES, { title: 'New Design', placeHolder: 'Choose a template' }));
  if (!template) return;
  const bytes = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(extension, 'client', 'templates', `${template.name}.rns`),
  );
  const folder = workspaceFolderOf(vscode.window.activeTextEditor?.document.uri) ?? workspaceFolderOf();
  if (!folder) {
    const content = new TextDecoder().decode(bytes);
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'rns', content }));
    return;
  }
  const file = await freeName(folder.uri, template.name);
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { contents: bytes, overwrite: false });
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`Cannot create ${file.fsPath}.`);
  await vscode.window.showTextDocument(file, { preview: false });
}

async function freeName(folder: vscode.Uri, stem: string): Promise<vscode.Uri> {
  const taken = new Set((await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  let name = `${stem}.rns`;
  for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}.rns`;
  return vscode.Uri.joinPath(folder, name);
}
