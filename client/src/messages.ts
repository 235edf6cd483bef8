import * as vscode from 'vscode';
import type { Range } from 'vscode-languageclient';
import type { Problem } from '../../server/src/lsp/hardware/protocol';

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[text](command:…)` into a link, and users' text must stay text. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** A quick pick turns `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

export function describeProblem({ message, range }: Problem): string {
  return range ? `line ${range.start.line + 1}: ${message}` : message;
}

/** Says why `action` failed, with a button that leads to the first cause. */
export function showProblems(action: string, problems: readonly Problem[], document?: vscode.TextDocument): void {
  const [first] = problems;
  const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
  const selection = first.range && toRange(first.range);
  const buttons = document && selection ? ['Go to Error'] : [];
  void vscode.window
    .showErrorMessage(withoutLinks(`Cannot ${action}: ${describeProblem(first)}${more}`), ...buttons)
    .then((button) => (button && document ? vscode.window.showTextDocument(document, { selection }) : undefined));
}

/** False, with a word to the user, in a workspace where nothing may be run. */
export function mayRunPrograms(): boolean {
  if (vscode.workspace.isTrusted) return true;
  void vscode.window
    .showWarningMessage('Residua runs no program in a workspace that you do not trust.', 'Manage Workspace Trust')
    .then((button) => button && vscode.commands.executeCommand('workbench.trust.manage'));
  return false;
}
