import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { ParamsOf, RequestName, ResultOf } from '../../server/src/lsp/hardware/protocol';
import { SOURCE_SCHEMES } from './target';

/** The language server, as the rest of the extension sees it. */
export class Server {
  private readonly client: LanguageClient;

  constructor(context: vscode.ExtensionContext) {
    const diagnosticsDocUri = vscode.Uri.joinPath(context.extensionUri, 'docs', 'diagnostics.md').toString();
    this.client = new LanguageClient(
      'rns',
      'Residua',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: SOURCE_SCHEMES.map((scheme) => ({ language: 'rns', scheme })),
        // The problem matcher has the same owner, so a task's problems give way to the live ones.
        diagnosticCollectionName: 'rns',
        initializationOptions: { diagnosticsDocUri },
      },
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.stop();
  }

  log(error: unknown): void {
    this.client.error('A request failed.', error, false);
  }

  /** Rejects with a CancellationError if the token has fired, so that no caller acts on a stale answer. */
  async request<Name extends RequestName>(
    name: Name,
    params: ParamsOf<Name>,
    token: vscode.CancellationToken = new vscode.CancellationTokenSource().token,
  ): Promise<ResultOf<Name>> {
    try {
      const result = await this.client.sendRequest<ResultOf<Name>>(`rns/${name}`, params, token);
      if (!token.isCancellationRequested) return result;
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    }
    throw new vscode.CancellationError();
  }
}
