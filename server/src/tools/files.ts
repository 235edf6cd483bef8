import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, chmod, mkdir, mkdtemp, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isGenerated, type OutputFile } from '../compiler/generated';
import { attempt, EnvironmentError, errorCode, explained } from './errors';

export type Contents = string | Uint8Array | Iterable<string> | AsyncIterable<string | Uint8Array>;

export interface Replacement {
  readonly path: string;
  readonly contents: Contents;
}

/** Writes every file beside its place first and then renames them, so that a failure leaves the old ones whole. */
export async function replaceFiles(files: readonly Replacement[]): Promise<void> {
  const staged: { shown: string; target: string; temporary: string }[] = [];
  try {
    for (const file of files) {
      // A link keeps pointing at the file.
      const target = await realpath(file.path).catch(() => file.path);
      const temporary = path.join(path.dirname(target), `.rns-${randomBytes(6).toString('hex')}.tmp`);
      staged.push({ shown: file.path, target, temporary });
      await attempt(`write ${file.path}`, stage(file, target, temporary));
    }
    for (const { shown, target, temporary } of staged) await attempt(`write ${shown}`, rename(temporary, target));
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw error;
  }
}

async function stage(file: Replacement, target: string, temporary: string): Promise<void> {
  const old = await statOf(target);
  if (old && !old.isFile()) throw new EnvironmentError(`cannot write ${file.path}: it is not an ordinary file`);
  // A rename would replace a read-only file without complaint.
  if (old) await access(target, constants.W_OK);
  await writeFile(temporary, file.contents, { flag: 'wx', flush: true });
  if (old) await chmod(temporary, old.mode);
}

export async function createFolder(folder: string): Promise<void> {
  await attempt(`create the folder ${folder}`, createWithParents(folder));
}

/** Node's recursive `mkdir` never ends where a parent exists and yet its child "has no parent", as in a removed folder. */
async function createWithParents(folder: string): Promise<void> {
  const parent = path.dirname(folder);
  if (parent !== folder && !(await statOf(parent))) await createWithParents(parent);
  try {
    await mkdir(folder);
  } catch (error) {
    if (!(await statOf(folder))?.isDirectory()) throw error;
  }
}

function statOf(file: string): Promise<Stats | undefined> {
  return stat(file).catch(() => undefined);
}

/** Returns the files' paths. */
export async function writeFiles(folder: string, files: readonly OutputFile[]): Promise<string[]> {
  await createFolder(folder);
  const replacements = files.map(({ name, text }) => ({ path: path.join(folder, name), contents: text }));
  await replaceFiles(replacements);
  return replacements.map((file) => file.path);
}

/** The paths at which `writeFiles` would replace something that Residua did not write. */
export async function foreignFiles(folder: string, files: readonly OutputFile[]): Promise<string[]> {
  const paths = files.map(({ name }) => path.join(folder, name));
  const foreign = await Promise.all(paths.map(isForeign));
  return paths.filter((_, index) => foreign[index]);
}

async function isForeign(file: string): Promise<boolean> {
  try {
    if (!(await stat(file)).isFile()) return true;
    const text = await readFile(file, 'utf8');
    return text !== '' && !isGenerated(text);
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return false;
    throw explained(`read ${file}`, error);
  }
}

/** Lends `work` an empty folder, and removes it afterwards. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await attempt(`create a folder in ${tmpdir()}`, mkdtemp(path.resolve(tmpdir(), 'rns-')));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
