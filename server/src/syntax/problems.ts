import type { DiagnosticCode } from '../source/codes';
import type { Diagnostic, Fix } from '../source/diagnostic';
import type { Span } from '../source/span';

export function problem(code: DiagnosticCode, span: Span, message: string, help: string, fix?: Fix): Diagnostic {
  return { code, severity: 'error', span, message, help, ...(fix && { fixes: [fix] }) };
}

export function replaceWith(span: Span, text: string, title = `Replace with \`${text}\``): Fix {
  return { title, edits: [{ span, text }] };
}

export function insertAt(offset: number, text: string): Fix {
  return replaceWith({ start: offset, end: offset }, text, `Insert \`${text.trim()}\``);
}

/** Source text inside a message, cut short if it is long. */
export function quote(text: string): string {
  const characters = [...text.slice(0, 80)];
  return `\`${characters.length > 32 ? `${characters.slice(0, 30).join('')}…` : text}\``;
}
