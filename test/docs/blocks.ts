import { readFileSync } from 'node:fs';

export function blocksOf(page) {
  return [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, kind, text]) => ({ kind, text }));
}
