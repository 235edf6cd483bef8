import { expect, test } from 'vitest';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { definition, highlights, references } from '../../server/src/lsp/features/navigation';
import { prepareRename, rename } from '../../server/src/lsp/features/rename';
import { describeFeature, inDesign, SYSTEM, URI } from './fixture';

describeFeature('navigation', (open) => {
  /** «» marks the declaration and ‹› each use. */
  test.each([
    'const «k» = 1\neval ‹k› + ‹$k›',
    'const k = 1\nfn f(«k») = ‹k$› * 2\neval k',
    'const «k» = 1\nfn unused(x) = x * ‹$k›',
    'eval sum(‹$i› for «i» in 0..3) + sum(i for i in 0..1)',
    'fn «f»(x) = x\neval sum(‹$f›(i) for i in 0..3)',
    'system «S» { moduli 3 }\ndesign d over ‹$S› { out y = ‹S›(1) }',
    inDesign('in «a»: u2\nout y = ‹a›\ntest "t" { ‹$a› = 1 => y = 1 }'),
    inDesign('reg «r»: u2 = 0\nnext ‹$r› = ‹r›\nout y = ‹r›'),
    inDesign('in «a»: u2\nlet v = min(‹$a›,\nout y = ‹a› +'),
    'const «число» = 1\neval ‹чи$сло›',
  ])('%j', (expected) => {
    const { file, offset, textAt, edited } = open(expected.replace(/[«»‹›]/g, ''));
    const mark = ({ range }, [left, right]) => ({ range, newText: left + textAt(range) + right });
    const uses = references(file, offset, false);
    const marks = [mark(definition(file, offset), '«»'), ...uses.map((use) => mark(use, '‹›'))];
    expect(edited(marks)).toBe(expected.replace('$', ''));
    expect(references(file, offset, true)).toHaveLength(uses.length + 1);
  });

  test('highlights tell writes from reads', () => {
    const { file, offset } = open(inDesign('reg r: u2 = 0\nnext r = 1\nout y = $r'));
    const lines = (wanted) =>
      highlights(file, offset).flatMap(({ kind, range }) => (kind === wanted ? [range.start.line] : []));
    expect(lines(DocumentHighlightKind.Write)).toEqual([2, 3]);
    expect(lines(DocumentHighlightKind.Read)).toEqual([4]);
  });

  test('a built-in has no definition and cannot be renamed', () => {
    const { file, offset } = open('eval $min(1, 2)');
    expect([definition(file, offset), prepareRename(file, offset)]).toEqual([null, null]);
  });
});

describeFeature('rename', (open) => {
  test.each([
    ['const $k = 1 // k\nfn f(k) = k\neval k', 'n', 'const n = 1 // k\nfn f(k) = k\neval n'],
    [
      inDesign('in a: u2\nout y = $a\ntest "a" { a = 1 }'),
      'range',
      inDesign('in range: u2\nout y = range\ntest "a" { range = 1 }'),
    ],
    [`${SYSTEM}eval $S(1, 2, 3) +`, 'Т', 'system Т { moduli 7, 8, 9 }\neval Т(1, 2, 3) +'],
    ['const $k = 1\neval k', '__proto__', 'const __proto__ = 1\neval __proto__'],
  ])('%j to %s', (marked, name, expected) => {
    const { file, offset, edited } = open(marked);
    expect(edited(rename(file, offset, name).changes[URI])).toBe(expected);
  });

  test.each([
    ['const $a = 1\nconst b = 2', 'b', 'already declared on line 2'],
    ['const $a = 1\nfn f(x) = x + a', 'x', 'already declared on line 2'],
    ['const a = 1\nfn f($x) = x + a', 'a', 'already declared on line 1'],
    ['fn $f(a, b) = a\neval min(1, 2)', 'min', 'another `min`'],
    [inDesign('in $a: u2\nout y = a'), 'wire', 'Verilog'],
    ['const $a = 1', 'true', 'not a valid name'],
    ['const $a = 1', 'b c', 'not a valid name'],
    ['const $a = 1', '', 'not a valid name'],
  ])('%j to %j is refused', (marked, name, reason) => {
    const { file, offset } = open(marked);
    expect(() => rename(file, offset, name)).toThrow(reason);
  });
});
