import * as vscode from 'vscode';

export type ViewName = 'datapath' | 'explore';

/** Loads the view's script and style sheet from the extension. The policy allows nothing else, inline code included. */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri, name: ViewName): void {
  const folder = vscode.Uri.joinPath(extension, 'dist', 'webview');
  const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString();
  const policy = [
    "default-src 'none'",
    `script-src ${webview.cspSource}`,
    `style-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${address('style.css')}">
  </head>
  <body>
    <script src="${address(`${name}.js`)}"></script>
  </body>
</html>`;
}
