import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { blocksIn } from '../support/markdown';

export function readDoc(name) {
  return readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
}

export function examplesIn(markdown) {
  return blocksIn(markdown).flatMap(({ kind, text }) => (kind === 'rns' ? [text] : []));
}

export function source(system, body) {
  return `system S { ${system} }\ndesign d over S {\n${body}\n}`;
}

export function codesOf(text, overrides?) {
  return analyze(text, overrides).diagnostics.map(({ code }) => code);
}

export function errorsOf(analysis) {
  return analysis.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
}

export function designOf(system, body) {
  const analysis = analyze(source(system, body));
  expect(errorsOf(analysis)).toEqual([]);
  return analysis.designs[0];
}

export function applyFix(text, { edits }) {
  const lastFirst = edits.toSorted((a, b) => b.span.start - a.span.start);
  return lastFirst.reduce(
    (result, edit) => result.slice(0, edit.span.start) + edit.text + result.slice(edit.span.end),
    text,
  );
}

export function valuesIn(low, high) {
  return Array.from({ length: Number(high) - Number(low) + 1 }, (_, i) => BigInt(low) + BigInt(i));
}

export const mod = (a, m) => ((a % m) + m) % m;
export const floorDiv = (a, m) => (a - mod(a, m)) / m;
