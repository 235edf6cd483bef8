import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { OpenFile } from './open-file';

/** The open documents. A version is analysed once, when something first asks for it. */
export class Documents {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly files = new Map<string, OpenFile>();

  constructor(connection: Connection) {
    this.onChange((uri) => this.files.delete(uri));
    this.onClose((uri) => this.files.delete(uri));
    this.documents.listen(connection);
  }

  get(uri: string): OpenFile | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const file = this.files.get(uri) ?? new OpenFile(document);
    this.files.set(uri, file);
    return file;
  }

  /** Opening a document counts as a change. */
  onChange(listener: (uri: string) => void): void {
    this.documents.onDidChangeContent(({ document }) => listener(document.uri));
  }

  onClose(listener: (uri: string) => void): void {
    this.documents.onDidClose(({ document }) => listener(document.uri));
  }
}
