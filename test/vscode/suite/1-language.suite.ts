import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { closeEditors, eventually, extension, MAC, open, openUntitled, rangeOf, run } from './editor';

suite('language', () => {
  teardown(closeEditors);

  test('opening a file activates the extension, with every command of the manifest', async () => {
    assert.equal(extension().isActive, false);
    const { document } = await open('first.rns', MAC);
    assert.equal(document.languageId, 'rns');
    await eventually('activation', () => extension().isActive);
    const registered = await vscode.commands.getCommands();
    const declared = extension().packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  });

  test('a hover gives the residues of a constant, in an untitled document too', async () => {
    const { document } = await openUntitled(MAC.replace('  out y', '  const k = 100\n  out y'));
    const position = rangeOf(document, 'k = 100').start;
    const hover = await eventually('a hover', async () => {
      return (await run<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, position))[0];
    });
    const text = hover.contents.map((part) => (part as vscode.MarkdownString).value).join('\n');
    assert.match(text, /0x64/);
    assert.match(text, /\b2\b[^]*\b4\b[^]*\b1\b/);
  });

  test('a diagnostic links to the docs, and its quick fix removes it', async () => {
    const { document } = await open('shared-factor.rns', MAC.replace('7, 8, 9', '7, 8, 10'));
    const errors = () => vscode.languages.getDiagnostics(document.uri).filter(({ severity }) => severity === 0);
    const error = await eventually('an error', () => errors()[0]);
    assert.match(error.message, /8.*10|10.*8/);
    const { target } = error.code as { target: vscode.Uri };
    assert.ok(target.path.endsWith('/docs/diagnostics.md') && existsSync(target.fsPath), String(target));

    const [fix] = await run<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      error.range,
      'quickfix',
    );
    assert.ok(fix.edit && (await vscode.workspace.applyEdit(fix.edit)));
    await eventually('the error to go', () => errors().length === 0);
  });

  test('every code lens has a command that exists', async () => {
    const { document } = await open('lenses.rns', MAC);
    const lenses = await eventually('lenses', async () => {
      const found = await run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', document.uri, 99);
      return found.length > 0 ? found.map(({ command }) => command?.command ?? '') : undefined;
    });
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      lenses.filter((command) => !registered.includes(command)),
      [],
    );
    assert.ok(['rns.generate', 'rns.simulate', 'rns.runTest'].every((command) => lenses.includes(command)));
  });
});
