import type { Edit, Fix } from '../source/diagnostic';
import type { Span } from '../source/span';
import type { Statement, SystemStatement } from '../syntax/tree';

export function insert(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

export function replaceAll(title: string, spans: readonly Span[], text: string): Fix {
  return { title, edits: spans.map((span) => ({ span, text })) };
}

export function surround(span: Span, before: string, after: string): Edit[] {
  return [insert(span.start, before), insert(span.end, after)];
}

/** Adds a statement before another: on a line of its own, unless the other shares its line. */
export function insertStatement(source: string, before: Statement, text: string): Edit {
  const { start } = before.span;
  const lineStart = /(\r\n?|\n)[ \t]*$/.exec(source.slice(Math.max(0, start - 200), start));
  return insert(start, text + (lineStart?.[0] ?? '; '));
}

/** Adds a statement after the `moduli` of a system. */
export function addToSystem(source: string, system: SystemStatement, text: string): Edit {
  const index = system.body.findIndex((statement) => statement.kind === 'moduli');
  const following = system.body.at(index + 1);
  if (following && following.kind !== 'const' && following.kind !== 'fn')
    return insertStatement(source, following, text);
  const moduli = system.body[index];
  const separator = insertStatement(source, moduli, '').text;
  return insert(moduli.span.end, separator + text);
}
