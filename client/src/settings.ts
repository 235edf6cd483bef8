import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { PROGRAMS } from '../../server/src/tools/programs';

function setting(name: string, resource?: vscode.Uri): string {
  return vscode.workspace.getConfiguration('rns', resource).get(name, '');
}

/** The local workspace folder that holds the resource. One that is not on disk belongs to the first folder. */
export function workspaceFolderOf(resource?: vscode.Uri): vscode.WorkspaceFolder | undefined {
  if (resource?.scheme === 'file') return vscode.workspace.getWorkspaceFolder(resource);
  return vscode.workspace.workspaceFolders?.find((folder) => folder.uri.scheme === 'file');
}

/** Where relative paths start. Undefined for an untitled document in a window without folders. */
function homeOf(resource: vscode.Uri): string | undefined {
  return resource.scheme === 'file' ? path.dirname(resource.fsPath) : workspaceFolderOf(resource)?.uri.fsPath;
}

function pathSetting(name: string, resource?: vscode.Uri): string {
  return setting(name, resource)
    .replace(/^~(?=$|[/\\])/, () => os.homedir())
    .replaceAll('${workspaceFolder}', () => workspaceFolderOf(resource)?.uri.fsPath ?? '.');
}

export function outputFolder(resource: vscode.Uri): string | undefined {
  const home = homeOf(resource);
  const folder = pathSetting('outputFolder', resource);
  if (path.isAbsolute(folder)) return path.resolve(folder);
  return home && path.resolve(home, folder);
}

export function simulatorName(resource: vscode.Uri): string {
  return setting('simulator', resource);
}

function withoutEmpty(entries: readonly string[][]): Record<string, string> {
  return Object.fromEntries(entries.filter(([, value]) => value !== ''));
}

/** The paths that the user has set, by program name. */
export function toolPaths(resource?: vscode.Uri): Record<string, string> {
  return withoutEmpty(Object.keys(PROGRAMS).map((name) => [name, pathSetting(`tools.${name}`, resource)]));
}

/** The paths that the user has set, as the variables that the command line reads. */
export function toolEnvironment(resource?: vscode.Uri): Record<string, string> {
  return withoutEmpty([
    ...Object.entries(PROGRAMS).map(([name, { variable }]) => [variable, pathSetting(`tools.${name}`, resource)]),
    ['RNS_LIBERTY', pathSetting('liberty', resource)],
  ]);
}
