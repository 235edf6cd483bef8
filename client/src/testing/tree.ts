import path from 'node:path';
import * as vscode from 'vscode';
import type { DesignOutline, TestOutline } from '../../../server/src/lsp/hardware/protocol';
import { decodeText } from '../../../server/src/source/decode';
import { Latest } from '../latest';
import { toRange, withoutIcons } from '../messages';
import type { Server } from '../server';
import { isShownAsSource } from '../target';

const FILES = '**/*.rns';
const TYPING_PAUSE_MS = 500;

/** The text in the editor, or on disk. Opening a document instead would list its problems. */
export async function textOf(uri: vscode.Uri): Promise<string> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  return open ? open.getText() : decodeText(await vscode.workspace.fs.readFile(uri)).text;
}

/** Keeps the Test Explorer's items in step with the files: file, design, test. A design's or test's id is its name. */
export class TestTree implements vscode.Disposable {
  private readonly updates = new Map<string, Latest>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly controller: vscode.TestController,
  ) {
    const { workspace } = vscode;
    const follow = (document: vscode.TextDocument): unknown =>
      isShownAsSource(document) && this.update(document.uri, TYPING_PAUSE_MS);
    const watcher = workspace.createFileSystemWatcher(FILES);
    const followFile = (uri: vscode.Uri): unknown =>
      uri.path.includes('/node_modules/') || this.update(uri, TYPING_PAUSE_MS);
    this.subscriptions = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(followFile),
      watcher.onDidChange(followFile),
      watcher.onDidDelete((uri) => this.remove(uri)),
      workspace.onDidOpenTextDocument(follow),
      workspace.onDidChangeTextDocument(({ document }) => follow(document)),
      workspace.onDidCloseTextDocument((document) => {
        if (workspace.getWorkspaceFolder(document.uri)) follow(document);
        else this.remove(document.uri);
      }),
      workspace.onDidChangeWorkspaceFolders(() => this.discover()),
    );
    workspace.textDocuments.forEach(follow);
  }

  async discover(): Promise<void> {
    const found = await vscode.workspace.findFiles(FILES, '**/node_modules/**');
    const open = vscode.workspace.textDocuments.filter(isShownAsSource).map(({ uri }) => uri);
    const files = new Map([...found, ...open].map((uri) => [uri.toString(), uri]));
    for (const [id, { uri }] of this.controller.items) if (uri && !files.has(id)) this.remove(uri);
    // One at a time, which leaves the server's other threads to the user.
    for (const uri of files.values()) await this.update(uri);
  }

  async update(uri: vscode.Uri, delayMs = 0): Promise<void> {
    const latest = this.updates.get(uri.toString()) ?? new Latest();
    this.updates.set(uri.toString(), latest);
    try {
      await latest.run(delayMs, async (token) => {
        this.show(uri, await this.server.request('outline', { text: await textOf(uri) }, token));
      });
    } catch (error) {
      this.remove(uri);
      if (!(error instanceof vscode.FileSystemError)) this.server.log(error);
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
    for (const latest of this.updates.values()) latest.dispose();
  }

  private remove(uri: vscode.Uri): void {
    this.updates.get(uri.toString())?.dispose();
    this.updates.delete(uri.toString());
    this.controller.items.delete(uri.toString());
  }

  private show(uri: vscode.Uri, designs: readonly DesignOutline[]): void {
    const tested = designs.filter(({ tests }) => tests.length > 0);
    const { items } = this.controller;
    if (tested.length === 0) return items.delete(uri.toString());
    const file = items.get(uri.toString()) ?? this.controller.createTestItem(uri.toString(), fileLabel(uri), uri);
    items.add(file);
    this.showChildren(file, tested);
  }

  /** Items are kept where they can be, as a run in progress reports to them. */
  private showChildren(parent: vscode.TestItem, outlines: readonly (DesignOutline | TestOutline)[]): void {
    const children = new Map<string, vscode.TestItem>();
    for (const outline of outlines) {
      const id = itemId(outline.name);
      if (children.has(id)) continue;
      const item =
        parent.children.get(id) ?? this.controller.createTestItem(id, withoutIcons(outline.name), parent.uri);
      item.range = toRange(outline.range);
      if ('tests' in outline) this.showChildren(item, outline.tests);
      children.set(id, item);
    }
    parent.children.replace([...children.values()]);
  }
}

function fileLabel(uri: vscode.Uri): string {
  const inWorkspace = vscode.workspace.getWorkspaceFolder(uri) !== undefined;
  return withoutIcons(inWorkspace ? vscode.workspace.asRelativePath(uri) : path.posix.basename(uri.path));
}

/** Quoted, since an id may not be empty or hold a NUL, and a test's name may. */
export function itemId(name: string): string {
  return JSON.stringify(name);
}

export function nameOf(item: vscode.TestItem): string {
  return JSON.parse(item.id);
}
