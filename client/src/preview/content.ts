import * as vscode from 'vscode';
import type { Outcome, Preview, Problem, SourceLink } from '../../../server/src/lsp/hardware/protocol';
import { Latest } from '../latest';
import { describeProblem, messageOf } from '../messages';
import type { Server } from '../server';
import type { PreviewedDesign } from './address';

/** The Verilog of one design. While the source has errors it keeps the last text that built. */
export class PreviewContent implements vscode.Disposable {
  private built?: Preview;
  private readonly latest = new Latest();
  /** Why the text is not that of the source. */
  problem?: Problem;
  /** Empty from an edit until the build that follows it, as their ranges would be wrong. */
  links: readonly SourceLink[] = [];
  /** Settles with the newest build. */
  ready: Promise<void> = Promise.resolve();

  constructor(
    private readonly server: Server,
    readonly subject: PreviewedDesign,
    private readonly onBuilt: () => void,
  ) {}

  get text(): string {
    return this.built?.verilog ?? `// ${this.subject.design} has no Verilog yet.\n`;
  }

  /** What to tell the reader above the text, if anything. */
  get notice(): string | undefined {
    return this.problem && `${this.built ? 'Out of date' : 'Not built'}: ${describeProblem(this.problem)}`;
  }

  rebuild(delayMs: number): void {
    this.links = [];
    this.ready = this.latest.run(delayMs, async (token) => {
      const outcome = await this.build(token);
      if (token.isCancellationRequested) return;
      if ('value' in outcome) this.built = outcome.value;
      this.links = 'value' in outcome ? outcome.value.links : [];
      this.problem = 'problems' in outcome ? outcome.problems[0] : undefined;
      this.onBuilt();
    });
  }

  dispose(): void {
    this.latest.dispose();
  }

  private async build(token: vscode.CancellationToken): Promise<Outcome<Preview>> {
    const { source, design } = this.subject;
    try {
      const text = (await vscode.workspace.openTextDocument(source)).getText();
      return await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: `Building ${design}` },
        () => this.server.request('preview', { text, design }, token),
      );
    } catch (error) {
      return { problems: [{ message: messageOf(error) }] };
    }
  }
}
