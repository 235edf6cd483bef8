import * as vscode from 'vscode';

export const PREVIEW_SCHEME = 'rns-verilog';

export interface PreviewedDesign {
  readonly source: vscode.Uri;
  readonly design: string;
}

/** The address says all that a preview needs, so that its tab outlives a reload of the window. */
export function previewAddress({ source, design }: PreviewedDesign): vscode.Uri {
  return vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: `${design}.v`, query: source.toString() });
}

export function previewedDesign(uri: vscode.Uri): PreviewedDesign | undefined {
  if (uri.scheme !== PREVIEW_SCHEME) return undefined;
  return { source: vscode.Uri.parse(uri.query), design: uri.path.replace(/\.v$/, '') };
}
