import type { Edit } from '../../../server/src/source/diagnostic';
import type { Span } from '../../../server/src/source/span';

/** The one edit that turns a text into another, between all that they have in common at both ends. */
export function changeBetween(before: string, after: string): Edit {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  if (splitsPair(before, head) || splitsPair(after, head)) head--;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && [before, after].some((text) => splitsPair(text, text.length - tail))) tail--;
  return { span: { start: head, end: before.length - tail }, text: after.slice(head, after.length - tail) };
}

/** An editor has no position inside a CRLF or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && /^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}

/** Where a span is after an edit. An end that the edit has replaced goes to the edge of the new text. */
export function spanAfter({ start, end }: Span, { span, text }: Edit): Span {
  const shift = text.length - (span.end - span.start);
  return {
    start: start >= span.end ? start + shift : Math.min(start, span.start),
    end: end <= span.start && start < span.end ? end : Math.max(end, span.end) + shift,
  };
}
