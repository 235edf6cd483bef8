import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeEditors, eventually, MAC, moveTo, open, openUntitled, replace, run, shown } from './editor';

const previewText = () => shown('rns-verilog')?.document.getText() ?? '';
const cursorLine = () => {
  const { document, selection } = vscode.window.activeTextEditor as vscode.TextEditor;
  return document.lineAt(selection.active.line).text;
};

suite('preview', () => {
  teardown(closeEditors);

  test('follows edits, and keeps its text through an error', async () => {
    const { document } = await openUntitled(MAC);
    await run('rns.showPreview');
    await eventually('the Verilog', () => /^module mac\b/m.test(previewText()));
    await replace(document, '  out y', '  out twice = 2 * a\n  out y');
    await eventually('the new port', () => /output.*\btwice\b/.test(previewText()));

    const notices = () => run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', shown('rns-verilog')?.document.uri);
    await replace(document, '2 * a', '2 * unknown');
    const notice = await eventually('a notice', async () => (await notices())[0]);
    assert.match(notice.command?.title ?? '', /Out of date: line 11: .*unknown/);
    assert.match(previewText(), /\btwice\b/);
    await replace(document, '2 * unknown', '3 * a');
    await eventually('the notice to go', async () => (await notices()).length === 0);
  });

  test('jumps from a source line to its Verilog and back', async () => {
    const editor = await open('jump & back #1.rns', MAC.replaceAll('\n', '\r\n'));
    moveTo(editor, 'c: u8');
    await run('rns.goToVerilog');
    await eventually('the port', () => /input.*\bc\b/.test(cursorLine()));
    moveTo(editor, 'const');
    await run('rns.goToSource');
    await eventually('the declaration', () => cursorLine() === '  in c: u8');
  });

  test('shows the design at the cursor, and is current when opened again', async () => {
    const editor = await open('two.rns', `${MAC}design other over S {\n  in p: u3\n  out q = p + 1\n}\n`);
    moveTo(editor, 'out q');
    await run('rns.showPreview');
    await eventually('the Verilog', () => /^module other\b/m.test(previewText()));
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all[1]);
    await replace(editor.document, 'out q', 'out renamed');
    await run('rns.showPreview');
    await eventually('the new port', () => /output.*\brenamed\b/.test(previewText()));
  });
});
