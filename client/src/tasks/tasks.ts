import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { toolEnvironment } from '../settings';
import { CLI_COMMANDS, option } from './cli-commands';
import { pipedTerminal } from './piped-terminal';

/** As tasks.json spells it. */
export interface RnsTaskDefinition extends vscode.TaskDefinition {
  readonly type: 'rns';
  readonly command: string;
  readonly file?: string;
  readonly design?: string;
  readonly args?: readonly string[];
}

const MOST_FILES_LISTED = 200;

/** Makes tasks that run the bundled `rns` on the editor's own Node, with no shell between. */
export class RnsTasks implements vscode.TaskProvider {
  constructor(private readonly cliPath: string) {}

  async provideTasks(): Promise<vscode.Task[]> {
    if (!vscode.workspace.isTrusted) return [];
    const files = await vscode.workspace.findFiles('**/*.rns', '**/node_modules/**', MOST_FILES_LISTED);
    const commands = CLI_COMMANDS.filter(({ takes }) => takes !== 'nothing');
    return files.flatMap((uri) => {
      const folder = vscode.workspace.getWorkspaceFolder(uri);
      const file = vscode.workspace.asRelativePath(uri, false);
      return commands.map(({ name }) => this.create({ type: 'rns', command: name, file }, folder));
    });
  }

  resolveTask({ definition, scope }: vscode.Task): vscode.Task | undefined {
    if (!vscode.workspace.isTrusted || typeof definition.command !== 'string') return undefined;
    return this.create(definition as RnsTaskDefinition, typeof scope === 'object' ? scope : undefined);
  }

  /** `source` is the document whose settings apply, where the file is only a copy of it. */
  create(definition: RnsTaskDefinition, folder?: vscode.WorkspaceFolder, source?: vscode.Uri): vscode.Task {
    const { command, file, design } = definition;
    const cwd = folder?.uri.fsPath ?? (file && path.isAbsolute(file) ? path.dirname(file) : os.homedir());
    const resource = source ?? settingsScope(cwd, file);
    const args = [
      this.cliPath,
      command,
      ...(file ? [file.startsWith('-') ? `./${file}` : file] : []),
      ...option('--design', design),
      ...(CLI_COMMANDS.find(({ name }) => name === command)?.settings?.(resource) ?? []),
      ...(definition.args ?? []),
    ];
    const env = { ...toolEnvironment(resource), ELECTRON_RUN_AS_NODE: '1' };
    const shownFile = file && path.isAbsolute(file) ? path.basename(file) : file;
    const name = [command, shownFile, design && `(${design})`].filter(Boolean).join(' ');
    // The matcher resolves paths against the workspace folder, and fails the task in a window without one.
    const matchers = folder ? ['$rns'] : [];
    const scope = folder ?? vscode.TaskScope.Workspace;
    const task = new vscode.Task(definition, scope, name, 'rns', execution(args, { cwd, env }), matchers);
    task.presentationOptions = { echo: false, clear: true, showReuseMessage: false };
    if (command === 'build') task.group = vscode.TaskGroup.Build;
    if (command === 'sim') task.group = vscode.TaskGroup.Test;
    return task;
  }
}

/** The editor fills in a variable only when the task starts, so such a file counts as one in the folder. */
function settingsScope(cwd: string, file = ''): vscode.Uri {
  return vscode.Uri.file(path.resolve(cwd, file === '' || file.includes('${') ? 'file.rns' : file));
}

function execution(args: string[], options: vscode.ProcessExecutionOptions): vscode.Task['execution'] {
  // On Windows the desktop editor's Node is a windowed program, to which a terminal gives no console.
  if (process.platform === 'win32' && process.versions.electron) {
    return new vscode.CustomExecution(async () => pipedTerminal(process.execPath, args, options));
  }
  return new vscode.ProcessExecution(process.execPath, args, options);
}
