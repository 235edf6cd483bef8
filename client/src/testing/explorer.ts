import * as vscode from 'vscode';
import { mayRunPrograms, showProblems } from '../messages';
import type { Server } from '../server';
import { editorOf, type Target } from '../target';
import { itemsOf, runTests, type Where } from './run';
import { itemId, TestTree } from './tree';

/** The `test` blocks in the Test Explorer, with one profile for the model and one for the Verilog. */
export class TestExplorer implements vscode.Disposable {
  readonly controller = vscode.tests.createTestController('rns', 'Residua');
  readonly profiles: Readonly<Record<Where, vscode.TestRunProfile>>;
  private readonly tree: TestTree;

  constructor(private readonly server: Server) {
    this.tree = new TestTree(server, this.controller);
    this.controller.resolveHandler = this.controller.refreshHandler = () => this.tree.discover();
    this.profiles = { model: this.profile('Model', 'model'), verilog: this.profile('Verilog', 'verilog') };
  }

  /** Runs the named test, or the design's tests, or those at the cursor. */
  async run({ document, design, test }: Target): Promise<void> {
    await this.tree.update(document.uri);
    const file = this.controller.items.get(document.uri.toString());
    const item =
      design === undefined ? itemAt(file, editorOf(document.uri)?.selection.active) : namedItem(file, design, test);
    if (!item) return showProblems('run the test', [{ message: 'there is no test here.' }]);
    const { model, verilog } = this.profiles;
    const profile = verilog.isDefault && !model.isDefault ? verilog : model;
    const request = new vscode.TestRunRequest([item], undefined, profile);
    await profile.runHandler(request, new vscode.CancellationTokenSource().token);
  }

  dispose(): void {
    this.tree.dispose();
    this.controller.dispose();
  }

  private profile(label: string, where: Where): vscode.TestRunProfile {
    const handler = async (request: vscode.TestRunRequest): Promise<void> => {
      if (where === 'verilog' && !mayRunPrograms()) return;
      // Run All may come before every file has been read.
      if (!request.include) await this.tree.discover();
      await runTests(this.server, this.controller, request, where);
    };
    return this.controller.createRunProfile(label, vscode.TestRunProfileKind.Run, handler, where === 'model');
  }
}

function namedItem(file: vscode.TestItem | undefined, design: string, test?: string): vscode.TestItem | undefined {
  const item = file?.children.get(itemId(design));
  return test === undefined ? item : item?.children.get(itemId(test));
}

/** The innermost item that holds the cursor. */
function itemAt(item: vscode.TestItem | undefined, cursor?: vscode.Position): vscode.TestItem | undefined {
  const child = item && cursor && itemsOf(item.children).find(({ range }) => range?.contains(cursor));
  return child ? itemAt(child, cursor) : item;
}
