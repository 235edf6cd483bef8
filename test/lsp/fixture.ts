import { describe } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { OpenFile } from '../../server/src/lsp/open-file';

export const URI = 'file:///work/пример.rns';
export const SYSTEM = 'system S { moduli 7, 8, 9 }\n';

export function openFile(text) {
  return new OpenFile(TextDocument.create(URI, 'rns', 1, text));
}

export const inDesign = (body, system = SYSTEM) => `${system}design d over S {\n${body}\n}\n`;

/** `$` marks the cursor. */
function open(marked, lineEnd, lead) {
  const lines = marked.split('\n').map((line) => (line.includes('$') ? lead + line : line));
  const text = lines.join(lineEnd);
  const file = openFile(text.replace('$', ''));
  const line = lines.findIndex((line) => line.includes('$'));
  const offset = line < 0 ? 0 : file.offsetAt({ line, character: lines[line].indexOf('$') });
  const textAt = (range) => file.textOf(file.spanOf(range));
  const asTyped = (text) => text.replaceAll(lineEnd, '\n').replace(lead, '');
  const edited = (edits) => asTyped(TextDocument.applyEdits(TextDocument.create(URI, 'rns', 1, file.text), edits));
  return { file, offset, textAt, edited, whole: { start: 0, end: file.text.length } };
}

/** Runs the same tests on plain text, and with CRLF and with Cyrillic and emoji before the cursor. */
export function describeFeature(name, define) {
  describe.each([
    ['plain', '\n', ''],
    ['CRLF, Cyrillic and emoji', '\r\n', '/* привет 🙂 */ '],
  ])(`${name} (%s)`, (_, lineEnd, lead) => define((marked) => open(marked, lineEnd, lead)));
}
