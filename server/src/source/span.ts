/** A stretch of source text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function joinSpans(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** True at the end too, where a cursor stands after typing the text. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}
