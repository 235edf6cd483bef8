import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { LSPErrorCodes, ResponseError, type Command, type Connection } from 'vscode-languageserver';
import { renderConstants } from '../../compiler/constants-text';
import type { OpenFile } from '../open-file';

export const SHOW_CONSTANTS = 'rns.showConstants';

export function constantsCommand(title: string, uri: string, system: string): Command {
  return { title, command: SHOW_CONSTANTS, arguments: [{ uri, system }] };
}

let pagesFolder: string | undefined;

function temporaryFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'residua-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Returns the page. A file is the one kind of document that every client can open, so `viewer` is shown it as one. */
export async function showConstants(file: OpenFile | undefined, name: string, viewer?: Connection): Promise<string> {
  const system = file?.analysis.systems.find((system) => system.name === name);
  if (!system) throw new ResponseError(LSPErrorCodes.RequestFailed, `Fix the errors in the system ${name} first.`);
  const page = `${renderConstants(system)}\n`;
  if (viewer) {
    const location = path.join((pagesFolder ??= temporaryFolder()), `${system.name.slice(0, 40)}-constants.txt`);
    await writeFile(location, page);
    await viewer.window.showDocument({ uri: pathToFileURL(location).href, takeFocus: true });
  }
  return page;
}
