import { describe, expect, test } from 'vitest';
import { decodeText, encodeText } from '../../server/src/source/decode';
import { LineIndex } from '../../server/src/source/lines';
import { renderDiagnostic } from '../../server/src/source/render';

describe('a file reads the same however it was saved, and is written back as it was', () => {
  const text = '// Да\r\neval 1';
  const utf16 = () => Buffer.from(text, 'utf16le');
  test.each([
    ['utf-8', false, [...Buffer.from(text)]],
    ['utf-8', true, [0xef, 0xbb, 0xbf, ...Buffer.from(text)]],
    ['utf-16le', false, [...utf16()]],
    ['utf-16le', true, [0xff, 0xfe, ...utf16()]],
    ['utf-16be', false, [...utf16().swap16()]],
    ['utf-16be', true, [0xfe, 0xff, ...utf16().swap16()]],
    ['windows-1251', false, [...Buffer.from('// '), 0xc4, 0xe0, ...Buffer.from('\r\neval 1')]],
  ])('%s, byte-order mark: %s', (encoding, bom, bytes) => {
    const decoded = decodeText(Uint8Array.from(bytes));
    expect(decoded).toEqual({ text, encoding, bom });
    expect([...encodeText(text, decoded)]).toEqual(bytes);
  });

  test('an empty file', () =>
    expect(decodeText(new Uint8Array())).toEqual({ text: '', encoding: 'utf-8', bom: false }));
});

describe('a diagnostic as text', () => {
  const render = (text, word, extra = {}) => {
    const span = { start: text.lastIndexOf(word), end: text.lastIndexOf(word) + word.length };
    return renderDiagnostic(
      { code: 'syntax', severity: 'error', span, message: 'wrong', help: 'mend it', ...extra },
      'a.rns',
      new LineIndex(text),
    );
  };

  test('marks its span under tabs and wide characters, and its related places', () => {
    const related = [{ span: { start: 0, end: 3 }, message: 'first' }];
    expect(render('one\r\n\t/*😀*/ two', 'two', { label: 'here', related }).split('\n')).toEqual([
      'error[syntax]: wrong',
      ' --> a.rns:2:9',
      '  |',
      '2 |     /*😀*/ two',
      '  |            ^^^ here',
      '1 | one',
      '  | --- first',
      '  = help: mend it',
    ]);
  });

  test('cuts long lines, and passes no control character to the terminal', () => {
    const text = render(`${'x'.repeat(5000)}\x1b[2J two${'y'.repeat(5000)}`, 'two');
    expect(text.length).toBeLessThan(400);
    expect(text).toContain('two');
    expect(text).not.toContain('\x1b');
  });
});
