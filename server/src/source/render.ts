import type { Diagnostic } from './diagnostic';
import type { LineIndex } from './lines';
import type { Span } from './span';

export interface RenderOptions {
  /** Use ANSI colours. */
  readonly color?: boolean;
}

const STYLES = { error: '1;31', warning: '1;33', margin: '1;34', strong: '1' };
type Style = keyof typeof STYLES;
type Paint = (style: Style, text: string) => string;

/** Longer source lines are cut to a window around the span. */
const WINDOW = 160;
const CONTEXT = 40;

/** A diagnostic as a terminal shows it, without a final line end. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  fileName: string,
  lines: LineIndex,
  options: RenderOptions = {},
): string {
  const paint: Paint = (style, text) => (options.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const { severity, span, related = [] } = diagnostic;
  const marks = [
    { span, style: severity as Style, marker: '^', message: diagnostic.label ?? '' },
    ...related.map((label) => ({ ...label, style: 'margin' as Style, marker: '-' })),
  ];
  const digits = Math.max(...marks.map((mark) => String(lines.positionAt(mark.span.start).line + 1).length));
  const margin = (text: string, rule = '|'): string => paint('margin', `${text.padStart(digits)} ${rule}`);
  const { line, column } = lines.positionAt(span.start);
  return [
    paint(severity, `${severity}[${diagnostic.code}]`) + paint('strong', `: ${printable(diagnostic.message)}`),
    `${' '.repeat(digits)}${paint('margin', '-->')} ${printable(fileName)}:${line + 1}:${column + 1}`,
    margin(''),
    ...marks.flatMap((mark) => {
      const { number, before, marked, after } = excerpt(lines, mark.span);
      const underline = `${mark.marker.repeat(Math.max(1, columns(marked)))} ${printable(mark.message)}`.trimEnd();
      return [
        `${margin(String(number))} ${before}${marked}${after}`.trimEnd(),
        `${margin('')} ${' '.repeat(columns(before))}${paint(mark.style, underline)}`,
      ];
    }),
    `${margin('', '=')} ${paint('strong', 'help')}: ${printable(diagnostic.help)}`,
  ].join('\n');
}

/** The first line of a span, in three parts. */
function excerpt(lines: LineIndex, span: Span): { number: number; before: string; marked: string; after: string } {
  const { line, column } = lines.positionAt(span.start);
  const text = lines.lineText(line);
  const from = text.length > WINDOW ? Math.max(0, column - CONTEXT) : 0;
  const to = Math.min(text.length, from + WINDOW);
  const end = Math.min(to, column + span.end - span.start);
  return {
    number: line + 1,
    before: (from > 0 ? '...' : '') + printable(text.slice(from, column)),
    marked: printable(text.slice(column, end)),
    after: printable(text.slice(end, to)) + (to < text.length ? '...' : ''),
  };
}

/** Control characters in a user's text must not drive the terminal. */
function printable(text: string): string {
  return text.replaceAll('\t', '    ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

function columns(text: string): number {
  const visible = text.replace(/[\p{M}\p{Cf}]/gu, '');
  const wide = visible.match(/[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu);
  return [...visible].length + (wide?.length ?? 0);
}
