import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { EnvironmentError, attempt } from '../errors';

/** Where Debian's package and a build of qflow from source put the library. */
const OSU018_PLACES = ['/usr/share', '/usr/local/share'].map(
  (share) => `${share}/qflow/tech/osu018/osu018_stdcells.lib`,
);

export interface Liberty {
  readonly name: string;
  readonly text: string;
}

/** The file given, or else that of RNS_LIBERTY, or else osu018 if it is installed. */
export function findLiberty(file?: string): string | undefined {
  return file || process.env.RNS_LIBERTY || OSU018_PLACES.find((place) => existsSync(place));
}

export async function loadLiberty(chosen?: string): Promise<Liberty> {
  const file = findLiberty(chosen);
  if (file === undefined) {
    throw new EnvironmentError(
      'no cell library was found. Give one with --liberty or RNS_LIBERTY, install osu018 with ' +
        '`apt install qflow-tech-osu018`, or use --target fpga, which needs none.',
    );
  }
  const text = await attempt(`read ${file}`, readFile(file, 'utf8'));
  if (!/\blibrary\s*\(/.test(text))
    throw new EnvironmentError(`${file} is not a Liberty file: it has no library group.`);
  return { name: path.parse(file).name, text };
}

export function hasCell({ text }: Liberty, cell: string): boolean {
  return new RegExp(`\\bcell\\s*\\(\\s*"?${cell}"?\\s*\\)`).test(text);
}
