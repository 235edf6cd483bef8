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
    const cursor = editorOf(document.uri)?.selection.active;
    const child = (parent?: vscode.TestItem, name?: string): vscode.TestItem | undefined =>
      name === undefined
        ? parent && itemsOf(parent.children).find(({ range }) => cursor && range?.contains(cursor))
        : parent?.children.get(itemId(name));
    const designItem = child(file, design);
    const item =
      design === undefined
        ? (child(designItem) ?? designItem ?? file)
        : test === undefined
          ? designItem
          : child(designItem, test);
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
      if (where === 'model' || mayRunPrograms()) await runTests(this.server, this.controller, request, where);
    };
    return this.controller.createRunProfile(label, vscode.TestRunProfileKind.Run, handler, where === 'model');
  }
}
