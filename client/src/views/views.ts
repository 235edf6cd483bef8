import * as vscode from 'vscode';
import { chooseDesign } from '../preview/navigation';
import type { Server } from '../server';
import type { Target } from '../target';
import { DatapathView } from './datapath';
import { ExploreView } from './explore';
import { loadPage, type ViewName } from './page';
import type { Subject } from './protocol';

const VIEWS = {
  datapath: { title: 'Datapath', action: 'show the datapath', View: DatapathView },
  explore: { title: 'Explore', action: 'explore', View: ExploreView },
};

/** The open views: at most one of each kind for a design. */
export class Views implements vscode.Disposable {
  private readonly panels = new Map<string, vscode.WebviewPanel>();
  private readonly serializers = vscode.Disposable.from(this.restoring('datapath'), this.restoring('explore'));

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {}

  async show(name: ViewName, target: Target): Promise<void> {
    const design = await chooseDesign(this.server, target, VIEWS[name].action);
    if (design === undefined) return;
    const subject = { uri: target.document.uri.toString(), design };
    const open = this.panels.get(keyOf(name, subject));
    if (open) return open.reveal();
    const title = `${VIEWS[name].title}: ${design}`;
    const options = { retainContextWhenHidden: true };
    this.adopt(
      name,
      vscode.window.createWebviewPanel(`rns.${name}`, title, vscode.ViewColumn.Beside, options),
      subject,
    );
  }

  dispose(): void {
    this.serializers.dispose();
  }

  private adopt(name: ViewName, panel: vscode.WebviewPanel, subject: Subject): void {
    const key = keyOf(name, subject);
    this.panels.set(key, panel);
    panel.onDidDispose(() => this.panels.delete(key));
    panel.iconPath = vscode.Uri.joinPath(this.extension, 'media', 'icon.svg');
    new VIEWS[name].View(this.server, panel, subject);
    loadPage(panel.webview, this.extension, name);
  }

  private restoring(name: ViewName): vscode.Disposable {
    return vscode.window.registerWebviewPanelSerializer(`rns.${name}`, {
      deserializeWebviewPanel: async (panel, subject?: Subject) => {
        if (subject && !this.panels.has(keyOf(name, subject))) this.adopt(name, panel, subject);
        else panel.dispose();
      },
    });
  }
}

function keyOf(name: ViewName, { uri, design }: Subject): string {
  return `${name} ${design} ${uri}`;
}
