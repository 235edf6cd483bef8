#!/usr/bin/env node
// Takes the place of the desktop executable for @vscode/test-electron, so that one suite serves both.
import { format, parseArgs } from 'node:util';
import { startWorkbench } from './workbench.mjs';

const TIME_LIMIT_MS = 400_000;

const { values, positionals } = parseArgs({ strict: false });
const workbench = await startWorkbench();
const { page, address } = workbench;

const finished = new Promise((resolve, reject) => {
  setTimeout(() => reject(new Error('The suite did not finish.')), TIME_LIMIT_MS).unref();
  page.on('crash', () => reject(new Error('The page crashed.')));
  const payload = ['extensionDevelopmentPath', 'extensionTestsPath'].map((name) => [
    name,
    `vscode-remote://${address}${encodeURI(values[name])}`,
  ]);
  page
    .exposeFunction('codeAutomationExit', resolve)
    .then(() => page.exposeFunction('codeAutomationLog', (_level, args) => console.log(format(...args))))
    .then(() => workbench.open({ workspace: positionals[0], payload: JSON.stringify(payload) }))
    .catch(reject);
});

try {
  process.exitCode = await finished;
} finally {
  await workbench.stop();
}
