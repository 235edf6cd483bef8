import { readFileSync } from 'node:fs';

export function blocksIn(markdown) {
  return [...markdown.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, kind, text]) => ({ kind, text }));
}

export function blocksOf(page) {
  return blocksIn(readFileSync(page, 'utf8').replaceAll('\r\n', '\n'));
}

/** The command lines of a block, each with its output if the block shows it. */
export function commandsOf({ kind, text }) {
  if (kind === 'sh') return text.match(/.+/g).map((line) => ({ line }));
  if (kind !== 'console') return [];
  return [...text.matchAll(/^\$ (.*)\n([^$]*)/gm)].map(([, line, shown]) => ({ line, shown }));
}
