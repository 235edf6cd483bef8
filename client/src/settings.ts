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

function expand(value: string, workspace: string | undefined): string {
  const expanded = value.replace(/^~(?=$|[/\\])/, () => os.homedir());
  return expanded.replaceAll('${workspaceFolder}', () => workspace ?? '.');
}

export function outputFolder(resource: vscode.Uri): string | undefined {
  const home = homeOf(resource);
  const folder = expand(setting('outputFolder', resource), workspaceFolderOf(resource)?.uri.fsPath);
  if (path.isAbsolute(folder)) return path.resolve(folder);
  return home && path.resolve(home, folder);
}

export function simulatorName(resource: vscode.Uri): string {
  return setting('simulator', resource);
}

/** The paths that the user has set, by program name. */
export function toolPaths(resource?: vscode.Uri): Record<string, string> {
  const workspace = workspaceFolderOf(resource)?.uri.fsPath;
  const chosen = Object.keys(PROGRAMS).map((name) => [name, expand(setting(`tools.${name}`, resource), workspace)]);
  return Object.fromEntries(chosen.filter(([, file]) => file !== ''));
}

/** The same paths, as the variables that the command line reads. */
export function toolEnvironment(resource?: vscode.Uri): Record<string, string> {
  const paths = toolPaths(resource);
  const chosen = Object.entries(PROGRAMS).filter(([name]) => name in paths);
  return Object.fromEntries(chosen.map(([name, { variable }]) => [variable, paths[name]]));
}
