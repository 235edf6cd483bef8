import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

/** A user's text, to be shown as typed: no links, images, HTML, icons or emphasis. */
export function escape(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim().replace(/[!-/:-@[-`{-~]/g, (mark) => (/[,;"'?%]/.test(mark) ? mark : `\\${mark}`)))
    .join('\n');
}

/** The fence is longer than any run of backticks in the text. */
export function codeBlock(text: string, language = 'rns'): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Right-aligned text for a code block: hovers draw Markdown tables with no space between columns, or not at all. */
export function alignColumns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) => cells.map((cell, column) => cell.padStart(widths[column])).join('  ')).join('\n');
}

export function bullets(lines: readonly (string | false | undefined)[]): string {
  return lines.flatMap((line) => (line ? [`- ${line}`] : [])).join('\n');
}

export function markdown(sections: readonly string[]): MarkupContent {
  return { kind: MarkupKind.Markdown, value: sections.filter((section) => section !== '').join('\n\n') };
}
