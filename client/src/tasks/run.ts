import { createHash } from 'node:crypto';
import path from 'node:path';
import * as vscode from 'vscode';
import { mayRunPrograms } from '../messages';
import { workspaceFolderOf } from '../settings';
import { resolveTarget, type CommandArgument } from '../target';
import type { CliCommand } from './cli-commands';
import type { RnsTasks } from './tasks';

/** Starts the command in the integrated terminal, on the text that the user sees. */
export async function runInTerminal(
  tasks: RnsTasks,
  storage: vscode.Uri,
  { name: command, takes, editorArgs }: CliCommand,
  argument: CommandArgument,
): Promise<vscode.TaskExecution | undefined> {
  if (!mayRunPrograms()) return undefined;
  if (takes === 'nothing') return vscode.tasks.executeTask(tasks.create({ type: 'rns', command }, workspaceFolderOf()));
  const target = await resolveTarget(argument);
  if (!target) return undefined;
  const { document, design } = target;
  const onDisk = await fileOf(document, storage);
  const file = vscode.workspace.getWorkspaceFolder(onDisk)
    ? vscode.workspace.asRelativePath(onDisk, false)
    : onDisk.fsPath;
  const definition = { type: 'rns', command, file, design, args: editorArgs } as const;
  return vscode.tasks.executeTask(tasks.create(definition, workspaceFolderOf(document.uri), document.uri));
}

/** The document's own file, saved if the user lets tasks save, or else a copy of its text. */
async function fileOf(document: vscode.TextDocument, storage: vscode.Uri): Promise<vscode.Uri> {
  if (document.uri.scheme === 'file') {
    const saves = vscode.workspace.getConfiguration('task').get('saveBeforeRun') === 'always';
    if (document.isDirty && saves) await document.save();
    if (!document.isDirty) return document.uri;
  }
  // Windows share the storage, and each has its own Untitled-1.
  const key = createHash('sha256').update(`${vscode.env.sessionId} ${document.uri}`).digest('hex').slice(0, 8);
  const copy = vscode.Uri.file(path.join(storage.fsPath, key, `${path.parse(document.uri.path).name}.rns`));
  await vscode.workspace.fs.writeFile(copy, new TextEncoder().encode(document.getText()));
  return copy;
}
