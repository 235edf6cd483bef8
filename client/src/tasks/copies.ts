import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';

/** Files for text that is not on disk, since the command line reads files. They last as long as the window. */
export class SourceCopies implements vscode.Disposable {
  private readonly folder: string;
  private readonly places = new Map<string, number>();

  constructor(storage: vscode.Uri) {
    // Every window shares the storage, and has its own Untitled-1.
    this.folder = path.join(storage.fsPath, randomUUID());
  }

  async write(document: vscode.TextDocument): Promise<vscode.Uri> {
    const place = this.places.get(document.uri.toString()) ?? this.places.size;
    this.places.set(document.uri.toString(), place);
    const copy = vscode.Uri.file(path.join(this.folder, String(place), `${path.parse(document.uri.path).name}.rns`));
    await vscode.workspace.fs.writeFile(copy, new TextEncoder().encode(document.getText()));
    return copy;
  }

  dispose(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
