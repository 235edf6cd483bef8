import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  createMessageConnection,
  LSPErrorCodes,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { analyze } from '../../server/src/analysis/analyze';
import { spellModuli } from '../../server/src/moduli/spelling';
import { inDesign } from './fixture';

const SERVER = path.join(import.meta.dirname, '../../dist/server.js');
const CAPABILITIES = { workspace: { configuration: true }, window: { showDocument: { support: true } } };
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

let server, connection, opened;
let documents = 0;
const waiting = new Map();

beforeAll(async () => {
  server = spawn(process.execPath, ['--max-old-space-size=512', SERVER, '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  connection = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.onRequest('workspace/configuration', () => [{ inlayHints: { constants: false } }]);
  connection.onRequest('window/showDocument', ({ uri }) => {
    opened = fileURLToPath(uri);
    return { success: true };
  });
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: CAPABILITIES });
  await connection.sendNotification('initialized', {});
});

afterAll(() => {
  connection.dispose();
  server.kill();
});

/** Sends a notification about a document, and waits for the diagnostics that it causes. */
function notify(method, textDocument, rest) {
  const published = new Promise((resolve) => waiting.set(textDocument.uri, resolve));
  void connection.sendNotification(`textDocument/${method}`, { textDocument, ...rest });
  return published;
}

async function open(text) {
  const uri = `untitled:Untitled-${++documents}`;
  const diagnostics = await notify('didOpen', { uri, languageId: 'rns', version: 1, text });
  const ask = (method, params) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
  return { uri, diagnostics, ask };
}

test('diagnostics follow edits, link to the manual, and go when the document closes', async () => {
  const { uri, diagnostics } = await open('// я\r\neval /* 🙂 */ 2 × 3');
  const [{ range, codeDescription }] = diagnostics;
  expect(range).toEqual({ start: { line: 1, character: 16 }, end: { line: 1, character: 17 } });
  expect(readFileSync(fileURLToPath(codeDescription.href), 'utf8')).toMatch(/^#+ `?unexpected-character`?$/m);
  expect(await notify('didChange', { uri, version: 2 }, { contentChanges: [{ range, text: '*' }] })).toEqual([]);
  expect(await notify('didChange', { uri, version: 3 }, { contentChanges: [{ range, text: '@' }] })).toHaveLength(1);
  expect(await notify('didClose', { uri })).toEqual([]);
});

test('every feature is served', async () => {
  const { ask } = await open(inDesign('in a: u2\nout y = min(a,  1)'));
  const position = { line: 3, character: 12 };
  const context = { includeDeclaration: true, diagnostics: [], triggerKind: 1 };
  const methods = `hover completion signatureHelp definition references documentHighlight prepareRename rename
    documentSymbol foldingRange codeLens codeAction formatting semanticTokens/full inlayHint`;
  for (const method of methods.split(/\s+/)) {
    const range = { ...WHOLE, start: { line: 0, character: 7 } };
    const result = await ask(method, { position, context, range, newName: 'b', options: {} });
    expect(Object.keys(result ?? {}), method).not.toEqual([]);
  }
  await expect(ask('rename', { position, newName: 'y' })).rejects.toThrow('already declared on line 4');
});

const withAutoModuli = (bits) => `system S { moduli auto }
design d over S {
  in left, right: u${bits}
  out y = left * right
}`;

test('typing is served while moduli are searched for, and values wait for them', async () => {
  const { uri, ask } = await open('');
  const position = { line: 3, character: 12 };
  const answered = [];
  const checked = notify('didChange', { uri, version: 2 }, { contentChanges: [{ text: withAutoModuli(21) }] });
  const [hints, completion] = await Promise.all([
    ask('inlayHint', { range: WHOLE }).finally(() => answered.push('hints')),
    ask('hover', { position })
      .finally(() => answered.push('hover'))
      .then(() => ask('completion', { position })),
    ask('completion', { position }).then((items) => answered.push(items.some(({ label }) => label === 'right'))),
  ]);
  expect(answered[0]).toBe(true);
  expect(completion.find(({ label }) => label === 'right').detail).toContain('2097151');
  expect(hints[0].label).toBe(`= ${spellModuli(analyze(withAutoModuli(21)).systems[0].moduli)}`);
  expect(await checked).toEqual([]);
});

test('an edit ends the wait for moduli, and the new text is checked', async () => {
  const { uri, ask } = await open('');
  void notify('didChange', { uri, version: 2 }, { contentChanges: [{ text: withAutoModuli(22) }] });
  const stale = ask('hover', { position: { line: 3, character: 12 } }).catch(({ code }) => code);
  const text = withAutoModuli(23).replace('out y', 'out y: u45');
  const diagnostics = await notify('didChange', { uri, version: 3 }, { contentChanges: [{ text }] });
  expect(await stale).toBe(LSPErrorCodes.ContentModified);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('widen the type to u46')]);
});

test("inlay hints follow the client's settings", async () => {
  const { ask } = await open('const k = 2^3\neval k + 1');
  expect((await ask('inlayHint', { range: WHOLE })).map(({ label }) => label)).toEqual(['= 9']);
});

test("a system's constants open as a page", async () => {
  const { uri } = await open('system S { moduli 11, 13, 17, 19 }');
  const show = (system) =>
    connection.sendRequest('workspace/executeCommand', { command: 'rns.showConstants', arguments: [{ uri, system }] });
  const page = await show('S');
  expect(page).toMatch(/Core function\s+N = 17[^]*11 +16 +83408/);
  expect(readFileSync(opened, 'utf8')).toBe(page);
  await expect(show('T')).rejects.toThrow('system T');
});

test.each([
  ['a tower of powers', 'eval 9^9^9^9'],
  ['100,000 brackets', `eval ${'('.repeat(100_000)}`],
  ['100,000 terms', `eval 1${'+1'.repeat(100_000)}`],
  ['a loop to 10^12', 'eval sum(i for i in 0..10^12)'],
])('the server keeps answering after %s', async (_, line) => {
  const { diagnostics, ask } = await open(`const k = 6 * 7\n${line}\neval k`);
  expect(diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
  await ask('hover', { position: { line: 1, character: 6 } });
  await ask('completion', { position: { line: 1, character: line.length } });
  expect((await ask('hover', { position: { line: 0, character: 6 } })).contents.value).toContain('const k = 42');
});

test('the server exits cleanly and leaves no page behind', async () => {
  const exited = new Promise((resolve) => server.once('exit', resolve));
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await exited).toBe(0);
  expect(existsSync(opened)).toBe(false);
});
