import {
  CodeActionKind,
  createConnection,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { Documents } from './documents';
import { codeActions } from './features/code-actions';
import { codeLenses } from './features/code-lenses';
import { completions } from './features/completion';
import { foldingRanges } from './features/folding';
import { formatting } from './features/formatting';
import { inlayHints } from './features/inlay-hints';
import { definition, highlights, references } from './features/navigation';
import { outline } from './features/outline';
import { prepareRename, rename } from './features/rename';
import { LEGEND, semanticTokens } from './features/semantic-tokens';
import { SHOW_CONSTANTS, showConstants } from './features/show-constants';
import { signatureHelp } from './features/signature-help';
import { registerHardware } from './hardware/register';
import { hover } from './hover/hover';
import { publishDiagnostics } from './live-diagnostics';
import { linkByHeading, linkByLine } from './manual';
import type { OpenFile } from './open-file';
import { Settings } from './settings';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  hoverProvider: true,
  completionProvider: { triggerCharacters: [' '] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
  codeLensProvider: { resolveProvider: false },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
  documentFormattingProvider: true,
  executeCommandProvider: { commands: [SHOW_CONSTANTS] },
};

function connectionFromArguments(): Connection {
  const namesTransport = process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)\b/.test(argument));
  return namesTransport ? createConnection() : createConnection(process.stdin, process.stdout);
}

function registerFeatures(connection: Connection, documents: Documents, settings: Settings): void {
  const inFile =
    (find: (uri: string) => OpenFile | undefined | Promise<OpenFile | undefined>) =>
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      feature: (file: OpenFile, params: Params) => Result,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const file = await find(params.textDocument.uri);
      return file ? feature(file, params) : null;
    };
  const atCursor =
    <Params extends TextDocumentPositionParams, Result>(
      feature: (file: OpenFile, offset: number, params: Params) => Result,
    ) =>
    (file: OpenFile, params: Params): Result =>
      feature(file, file.offsetAt(params.position), params);

  // What helps with typing never waits for `moduli auto`. What shows values does.
  const atOnce = inFile((uri) => documents.draft(uri));
  const withValues = inFile((uri) => documents.complete(uri));

  connection.onCompletion(
    atOnce(atCursor((file, at, { context }) => completions(file, at, context?.triggerCharacter === ' '))),
  );
  connection.onSignatureHelp(atOnce(atCursor(signatureHelp)));
  connection.onDefinition(atOnce(atCursor(definition)));
  connection.onReferences(
    atOnce(atCursor((file, at, { context }) => references(file, at, context.includeDeclaration))),
  );
  connection.onDocumentHighlight(atOnce(atCursor(highlights)));
  connection.onPrepareRename(atOnce(atCursor(prepareRename)));
  connection.onFoldingRanges(atOnce(foldingRanges));
  connection.onCodeLens(atOnce(codeLenses));
  connection.onDocumentFormatting(atOnce(formatting));

  connection.onHover(withValues(atCursor(hover)));
  connection.onRenameRequest(withValues(atCursor((file, at, { newName }) => rename(file, at, newName))));
  connection.onDocumentSymbol(withValues(outline));
  connection.onCodeAction(
    withValues((file, { range, context }) => codeActions(file, file.spanOf(range), context.only)),
  );
  connection.languages.semanticTokens.on(async (params) => (await withValues(semanticTokens)(params)) ?? { data: [] });
  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const wanted = await settings.inlayHints();
    const file = await documents.complete(textDocument.uri);
    return file ? inlayHints(file, file.spanOf(range), wanted) : null;
  });
}

/** Serves the language on a connection. The default is the transport that the arguments name, or else stdio. */
export function startServer(connection: Connection = connectionFromArguments()): void {
  const documents = new Documents(connection);
  const settings = new Settings(connection);
  let client: ClientCapabilities = {};
  let link = linkByHeading();

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    client = capabilities;
    if (initializationOptions?.diagnosticsDocUri) link = linkByLine(initializationOptions.diagnosticsDocUri);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'Residua' } };
  });
  connection.onInitialized(() => settings.connect(client));
  connection.onExecuteCommand(async ({ arguments: [target] = [] }) =>
    showConstants(
      await documents.complete(target?.uri),
      target?.system,
      client.window?.showDocument?.support ? connection : undefined,
    ),
  );
  publishDiagnostics(connection, documents, (code) => link(code));
  registerFeatures(connection, documents, settings);
  registerHardware(connection);
  connection.listen();
}
