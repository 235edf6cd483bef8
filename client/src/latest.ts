import * as vscode from 'vscode';

/** Work of which only the newest round matters: starting a round cancels the one before. */
export class Latest implements vscode.Disposable {
  private current?: vscode.CancellationTokenSource;

  /** Waits first, so that a burst of keystrokes is one round. Resolves when the round is done or overtaken. */
  async run(delayMs: number, work: (token: vscode.CancellationToken) => Promise<void>): Promise<void> {
    this.current?.cancel();
    const { token } = (this.current = new vscode.CancellationTokenSource());
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    try {
      if (!token.isCancellationRequested) await work(token);
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    }
  }

  dispose(): void {
    this.current?.cancel();
  }
}
