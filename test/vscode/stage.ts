import { cpSync } from 'node:fs';
import path from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';

/** Only what the .vsix holds, and away from the checkout's node_modules. */
export async function stageExtension(scratch: string): Promise<string> {
  const folder = path.join(scratch, 'extension');
  for (const file of await listFiles({ packageManager: PackageManager.Npm })) cpSync(file, path.join(folder, file));
  return folder;
}
