import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeBetween, spanAfter } from '../../client/src/views/text-change';
import { applyEdits } from '../../server/src/syntax/format';

const PIECES = ['a', 'b', '\r\n', '\n', '😀', '😁', '🨀'];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));

test('the change gives the new text, and its ends are positions that an editor has', () => {
  fc.assert(
    fc.property(text, text, (before, after) => {
      const edit = changeBetween(before, after);
      expect(applyEdits(before, [edit])).toBe(after);
      for (const offset of [edit.span.start, edit.span.end]) {
        expect(before.slice(0, offset)).not.toMatch(/[\r\ud800-\udbff]$/);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['y = a + b', 'a + b'],
  ['// note\ny = a + b', 'a + b'],
  ['y = a + b // note', 'a + b'],
  ['y = a + c + b', 'a + c + b'],
  ['y = c + b', 'c + b'],
])('a span follows its text into %j', (after, expected) => {
  const { start, end } = spanAfter({ start: 4, end: 9 }, changeBetween('y = a + b', after));
  expect(after.slice(start, end)).toBe(expected);
});
