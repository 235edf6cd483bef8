import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export type ManualLink = (code: string) => string;

/** Links to the headings of the copy of docs/diagnostics.md that ships beside dist/. */
export function linkByHeading(
  uri = pathToFileURL(path.join(__dirname, '..', 'docs', 'diagnostics.md')).href,
): ManualLink {
  return (code) => `${uri}#${code}`;
}

/** VS Code opens a linked file as text, and finds a line there but not a heading. */
export function linkByLine(uri: string): ManualLink {
  let lines: string[];
  try {
    lines = readFileSync(fileURLToPath(uri), 'utf8').split('\n');
  } catch {
    return linkByHeading(uri);
  }
  const headings = new Map(lines.map((line, i) => [/^#+ `?([\w-]+)`?\s*$/.exec(line)?.[1], i + 1]));
  return (code) => `${uri}#L${headings.get(code) ?? 1}`;
}
