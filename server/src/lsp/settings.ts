import { DidChangeConfigurationNotification, type ClientCapabilities, type Connection } from 'vscode-languageserver';
import { ALL_HINTS, type HintSettings } from './features/inlay-hints';

/** The client's `rns.inlayHints` settings, asked for once after each change. */
export class Settings {
  private capabilities: ClientCapabilities['workspace'];
  private hints?: Promise<HintSettings>;

  constructor(private readonly connection: Connection) {
    connection.onDidChangeConfiguration(() => {
      this.hints = undefined;
      if (this.capabilities?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(this.warn);
    });
  }

  connect({ workspace }: ClientCapabilities): void {
    this.capabilities = workspace;
    if (!workspace?.didChangeConfiguration?.dynamicRegistration) return;
    this.connection.client.register(DidChangeConfigurationNotification.type, { section: 'rns' }).catch(this.warn);
  }

  inlayHints(): Promise<HintSettings> {
    return (this.hints ??= this.ask());
  }

  private async ask(): Promise<HintSettings> {
    if (!this.capabilities?.configuration) return ALL_HINTS;
    const section = await this.connection.workspace.getConfiguration('rns').catch(this.warn);
    return { ...ALL_HINTS, ...section?.inlayHints };
  }

  private readonly warn = (error: unknown): void => this.connection.console.warn(String(error));
}
