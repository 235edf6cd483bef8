// A real VS Code where the desktop one cannot be had: code-server, shown in a headless Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'remote.autoForwardPorts': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  // The terminal's text is then in the page, where a script can wait for it.
  'terminal.integrated.gpuAcceleration': 'off',
};

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function onPath(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find((file) => existsSync(file));
}

function required(name) {
  const file = onPath(name);
  if (!file) throw new Error(`${name} is not on PATH.`);
  return file;
}

/** conda-forge's launcher splits arguments at spaces and takes any Node on PATH, so its script is started directly. */
function codeServerCommand() {
  const launcher = realpathSync(required('code-server'));
  const entry = path.join(launcher, '../../share/code-server/out/node/entry.js');
  return existsSync(entry) ? [path.join(launcher, '../node'), entry] : [launcher];
}

function listeningAddress(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (data) => {
      log += data;
      const address = /listening on http:\/\/([\d.:]+)/.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject).on('exit', () => reject(new Error(`code-server stopped:\n${log}`)));
  });
}

/**
 * Starts an editor with a profile of its own. `open(query)` loads the workbench in `page`; `stop` ends it all.
 * With `asksForTrust`, a folder opens in Restricted Mode.
 */
export async function startWorkbench({ settings = {}, vsix, viewport, asksForTrust = false } = {}) {
  const profile = mkdtempSync(path.join(os.tmpdir(), 'rns-workbench-'));
  mkdirSync(path.join(profile, 'data/User'), { recursive: true });
  writeFileSync(path.join(profile, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  writeFileSync(path.join(profile, 'config.yaml'), 'auth: none\nbind-addr: 127.0.0.1:0\n');

  const [program, ...args] = codeServerCommand();
  args.push('--config', path.join(profile, 'config.yaml'), '--user-data-dir', path.join(profile, 'data'));
  args.push('--extensions-dir', path.join(profile, 'extensions'));
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile, VSCODE_IPC_HOOK_CLI: undefined };
  if (vsix) execFileSync(program, [...args, '--install-extension', vsix], { env });
  args.push('--disable-telemetry', '--disable-update-check', '--disable-proxy');
  if (!asksForTrust) args.push('--disable-workspace-trust');

  // In a process group of its own, so that its extension host and terminals end with it.
  const server = spawn(program, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.on('exit', kill);
  const [address, browser] = await Promise.all([
    listeningAddress(server),
    chromium.launch({ executablePath: required('chromium'), args: OFFLINE }),
  ]);
  const page = await browser.newPage({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  return {
    address,
    page,
    open: (query) => page.goto(`http://${address}/?${new URLSearchParams(query)}`),
    async stop() {
      await browser.close();
      const exited = server.exitCode === null && once(server, 'exit');
      kill();
      await exited;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
