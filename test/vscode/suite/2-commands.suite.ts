import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import {
  closeEditors,
  eventually,
  inFolder,
  MAC,
  moveTo,
  open,
  openUntitled,
  rangeOf,
  replace,
  run,
  shown,
  write,
} from './editor';

suite('commands', () => {
  teardown(closeEditors);

  test('Generate writes the unsaved text beside its source', async () => {
    const { document } = await open('generate/mac.rns', MAC);
    await replace(document, 'design mac', 'design unsaved');
    const written = await run<string[]>('rns.generate');
    assert.deepEqual(
      written,
      ['unsaved.v', 'unsaved_tb.v', 'unsaved.json'].map((name) => inFolder(`generate/build/${name}`)),
    );
    assert.match(readFileSync(written[0], 'utf8'), /^module unsaved\b/m);
    assert.deepEqual(await run('rns.generate', { uri: document.uri.toString(), design: 'unsaved' }), written);
  });

  test("Generate follows the settings of the file's own workspace folder", async () => {
    await open('deep/mac.rns', MAC, 1);
    await run('rns.generate');
    assert.ok(existsSync(inFolder('rtl/mac.v', 1)));
  });

  test('Generate takes an untitled document, but none with an error', async () => {
    const { document } = await openUntitled(MAC.replace('c: u8', 'c: u16'));
    assert.deepEqual(await run('rns.generate'), []);
    assert.ok(!existsSync(inFolder('build/mac.v')));
    await replace(document, 'u16', 'u8');
    await run('rns.generate');
    assert.ok(existsSync(inFolder('build/mac.v')));
  });

  test('Generate asks before it replaces a file that it did not write', async () => {
    const mine = write('foreign/build/mac.v', '// by hand\n');
    await open('foreign/mac.rns', MAC);
    // An editor under test refuses to show a dialog, and says which one.
    await assert.rejects(async () => run('rns.generate'), /Replace mac\.v\?/);
    assert.equal(readFileSync(mine, 'utf8'), '// by hand\n');
    assert.ok(!existsSync(inFolder('foreign/build/mac_tb.v')));
  });

  test('the calculator starts from the selection, copies the result and remembers it', async () => {
    const editor = await open('calculator.rns', `${MAC}eval S(1, 2, 3)\n`);
    const { start, end } = rangeOf(editor.document, 'S(1, 2, 3)');
    editor.selection = new vscode.Selection(start, end);
    const acceptUntilCopied = async () => {
      await vscode.env.clipboard.writeText('');
      await run('rns.evaluate');
      return eventually('a result', async () => {
        await run('workbench.action.acceptSelectedQuickOpenItem');
        return vscode.env.clipboard.readText();
      });
    };
    assert.equal(await acceptUntilCopied(), '498');
    moveTo(editor, 'eval');
    assert.equal(await acceptUntilCopied(), '498');
  });

  test('Evaluate needs no file for plain integers', async () => {
    const { readings } = await run<{ readings: { text: string }[] }>('rns.evaluate', { expression: '2^64 + 1' });
    assert.equal(readings[0].text, '18446744073709551617');
  });

  test('Trace shows the steps of the expression under the cursor', async () => {
    moveTo(await open('trace.rns', `${MAC}eval S(1, 2, 3)\n`), '2, 3)');
    await run('rns.trace');
    await eventually('the trace', () => /\b498\b/.test(shown('rns-trace')?.document.getText() ?? ''));
  });

  test('New Design never takes the name of an existing file', async () => {
    const mine = write('fir.rns', '// by hand\n');
    await run('rns.newDesign', { template: 'fir' });
    const { document } = vscode.window.activeTextEditor as vscode.TextEditor;
    assert.equal(document.uri.fsPath, inFolder('fir-2.rns'));
    assert.match(document.getText(), /design fir over S/);
    assert.equal(readFileSync(mine, 'utf8'), '// by hand\n');
  });
});
