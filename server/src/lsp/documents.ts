import { LSPErrorCodes, ResponseError, TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isRemembered, searchOnce } from '../analysis/systems/searcher';
import type { FoundModuli } from './hardware/moduli';
import { hardwarePool } from './hardware/register';
import { OpenFile } from './open-file';

interface Version {
  file: OpenFile;
  /** There if the file had to wait for `moduli auto`. */
  readonly search?: { readonly done: Promise<OpenFile>; readonly stop: AbortController };
}

/** The open documents. A version is analysed once, when something first asks for it. */
export class Documents {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly versions = new Map<string, Version>();
  private readonly searchThread = hardwarePool(1);

  constructor(connection: Connection) {
    this.onChange((uri) => this.forget(uri));
    this.onClose((uri) => this.forget(uri));
    this.documents.listen(connection);
  }

  /** At once. Until the search for its moduli ends, a system with `moduli auto` has names and no values. */
  draft(uri: string): OpenFile | undefined {
    return this.latest(uri)?.file;
  }

  /** With all its moduli. Rejects with `ContentModified` if the document changes first. */
  async complete(uri: string): Promise<OpenFile | undefined> {
    const version = this.latest(uri);
    return version?.search?.done ?? version?.file;
  }

  /** Opening a document counts as a change. */
  onChange(listener: (uri: string) => void): void {
    this.documents.onDidChangeContent(({ document }) => listener(document.uri));
  }

  onClose(listener: (uri: string) => void): void {
    this.documents.onDidClose(({ document }) => listener(document.uri));
  }

  private latest(uri: string): Version | undefined {
    const document = this.documents.get(uri);
    if (document && !this.versions.has(uri)) this.versions.set(uri, this.analyze(document));
    return this.versions.get(uri);
  }

  private analyze(document: TextDocument): Version {
    let needsSearch = false;
    const file = new OpenFile(document, (key, search) => {
      needsSearch ||= !isRemembered(key);
      return needsSearch ? undefined : searchOnce(key, search);
    });
    if (!needsSearch) return { file };

    const stop = new AbortController();
    const done = this.searchThread.run({ name: 'moduli', params: { text: file.text } }, stop.signal).then((result) => {
      const found = result as FoundModuli;
      return (version.file = new OpenFile(document, (key) => searchOnce(key, () => found.get(key))));
    });
    // A draft may be all that anyone asks for.
    done.catch(() => undefined);
    const version: Version = { file, search: { done, stop } };
    return version;
  }

  private forget(uri: string): void {
    this.versions.get(uri)?.search?.stop.abort(new ResponseError(LSPErrorCodes.ContentModified, 'The text changed.'));
    this.versions.delete(uri);
  }
}
