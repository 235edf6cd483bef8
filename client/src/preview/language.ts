import * as vscode from 'vscode';

/** Colours Verilog with our small grammar, unless another extension has claimed the file. */
export async function showAsVerilog(document: vscode.TextDocument): Promise<vscode.TextDocument> {
  if (document.languageId !== 'plaintext') return document;
  return vscode.languages.setTextDocumentLanguage(document, 'rns-verilog');
}
