import type * as vscode from 'vscode';
import { outputFolder, simulatorName } from '../settings';

/** An `rns` command as the editor runs it. */
export interface CliCommand {
  readonly name: string;
  /** The editor command that runs it as a task; package.json gives it a title. */
  readonly editorCommand?: string;
  /** What that command adds, and a task in tasks.json may leave out. */
  readonly editorArgs?: readonly string[];
  readonly takes: 'nothing' | 'file' | 'design';
  /** The arguments that come from the user's settings. */
  readonly settings?: (file: vscode.Uri) => string[];
}

export const CLI_COMMANDS: readonly CliCommand[] = [
  { name: 'check', takes: 'file' },
  { name: 'build', takes: 'design', settings: outputOption },
  {
    name: 'sim',
    editorCommand: 'rns.simulate',
    takes: 'design',
    settings: (file) => [...simulatorOption(file), ...outputOption(file)],
  },
  { name: 'faults', editorCommand: 'rns.faults', takes: 'design' },
  { name: 'verify', editorCommand: 'rns.verify', takes: 'design' },
  { name: 'synth', editorCommand: 'rns.synth', takes: 'design', editorArgs: ['--baseline'] },
  { name: 'doctor', editorCommand: 'rns.doctor', takes: 'nothing' },
];

export function option(flag: string, value: string | undefined): string[] {
  return value ? [flag, value] : [];
}

function outputOption(file: vscode.Uri): string[] {
  return option('-o', outputFolder(file));
}

function simulatorOption(file: vscode.Uri): string[] {
  const name = simulatorName(file);
  return name === 'auto' ? [] : option('--simulator', name);
}
