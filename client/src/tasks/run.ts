import * as vscode from 'vscode';
import { mayRunPrograms } from '../messages';
import { workspaceFolderOf } from '../settings';
import { resolveTarget, type CommandArgument } from '../target';
import type { CliCommand } from './cli-commands';
import type { SourceCopies } from './copies';
import type { RnsTasks } from './tasks';

/** Starts the command in the integrated terminal, on the text that the user sees. */
export async function runInTerminal(
  tasks: RnsTasks,
  copies: SourceCopies,
  { name: command, takes, editorArgs }: CliCommand,
  argument: CommandArgument,
): Promise<vscode.TaskExecution | undefined> {
  if (!mayRunPrograms()) return undefined;
  if (takes === 'nothing') return vscode.tasks.executeTask(tasks.create({ type: 'rns', command }, workspaceFolderOf()));
  const target = await resolveTarget(argument);
  if (!target) return undefined;
  const { document, design } = target;
  const onDisk = await fileOf(document, copies);
  const file = vscode.workspace.getWorkspaceFolder(onDisk)
    ? vscode.workspace.asRelativePath(onDisk, false)
    : onDisk.fsPath;
  const definition = { type: 'rns', command, file, design, args: editorArgs } as const;
  return vscode.tasks.executeTask(tasks.create(definition, workspaceFolderOf(document.uri), document.uri));
}

/** The document's own file, saved if the user lets tasks save, or else a copy of its text. */
async function fileOf(document: vscode.TextDocument, copies: SourceCopies): Promise<vscode.Uri> {
  if (document.uri.scheme === 'file') {
    const saves = vscode.workspace.getConfiguration('task').get('saveBeforeRun') === 'always';
    if (document.isDirty && saves) await document.save();
    if (!document.isDirty) return document.uri;
  }
  return copies.write(document);
}
