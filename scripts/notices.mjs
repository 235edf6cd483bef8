import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';

const RULE = '-'.repeat(80);

/** The Yosys package has no licence file of its own. */
const YOSYS = { folder: 'node_modules/@yowasp/yosys', texts: [path.join(import.meta.dirname, 'yosys-notices.txt')] };

async function licenceFiles(folder) {
  const names = (await readdir(folder)).filter((name) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(name));
  if (names.length === 0) throw new Error(`${folder} is bundled, but has no licence file.`);
  return names.sort().map((name) => path.join(folder, name));
}

async function notice(folder, texts) {
  const { name, version, license } = JSON.parse(await readFile(path.join(folder, 'package.json'), 'utf8'));
  const files = texts ?? (await licenceFiles(folder));
  const bodies = await Promise.all(files.map((file) => readFile(file, 'utf8')));
  return [`${RULE}\n${name} ${version} (${license})\n${RULE}`, ...bodies.map((body) => body.trim())].join('\n\n');
}

/** The licences of every package that has a file among the bundles' inputs, and of the one that ships beside them. */
export async function thirdPartyNotices(root, inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = await Promise.all([
    notice(path.join(root, YOSYS.folder), YOSYS.texts),
    ...[...folders].sort().map((folder) => notice(path.join(root, folder))),
  ]);
  return ['Residua includes the following software.', ...notices].join('\n\n') + '\n';
}
