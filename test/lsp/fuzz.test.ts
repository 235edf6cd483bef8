import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeActions } from '../../server/src/lsp/features/code-actions';
import { codeLenses } from '../../server/src/lsp/features/code-lenses';
import { completions } from '../../server/src/lsp/features/completion';
import { foldingRanges } from '../../server/src/lsp/features/folding';
import { inlayHints } from '../../server/src/lsp/features/inlay-hints';
import { highlights } from '../../server/src/lsp/features/navigation';
import { outline } from '../../server/src/lsp/features/outline';
import { semanticTokens } from '../../server/src/lsp/features/semantic-tokens';
import { signatureHelp } from '../../server/src/lsp/features/signature-help';
import { hover } from '../../server/src/lsp/hover/hover';
import { damaged, fuzzSettings, validFile } from '../syntax/texts';
import { openFile } from './fixture';

const FILTER = `const n = 7
fn twice(v) = 2 * v
system S {
  moduli 2^n - 1, 2^n, 2^n + 1
  redundant 131, 137
  signed
  eval S(1, 2, 3, 4, 5)
}
/// Фильтр.
design fir over S {
  use reverse = crt
  const h = [3, -7, 12, 5]
  in x: s8
  in e: rns 0..3[2]
  reg r: s8 = 0; next r = x
  let acc = sum(h[i] * delay(x, i) for i in 0..3) + twice(r) + e[0]
  out y = correct(acc)
  test "impulse" { x = 1, e = [0, 0] => y = 3 }
}
`;

function checkFeatures(text, places) {
  const file = openFile(text);
  const whole = { start: 0, end: text.length };
  const shown = [
    outline(file),
    foldingRanges(file),
    codeLenses(file),
    inlayHints(file, whole),
    codeActions(file, whole),
  ];
  for (const offset of places.map((place) => place % (text.length + 1))) {
    shown.push(hover(file, offset), signatureHelp(file, offset), highlights(file, offset));
    const labels = completions(file, offset).map(({ label }) => label);
    expect(labels).not.toContain('');
  }
  expect(JSON.stringify(shown)).not.toMatch(/undefined|NaN|Infinity|\[object/);
  expect(semanticTokens(file).data.every((number) => number >= 0)).toBe(true);
}

test('every feature answers while a file is typed', () => {
  for (let length = 0; length <= FILTER.length; length++) checkFeatures(FILTER.slice(0, length), [length, length >> 1]);
});

test('every feature answers on damaged files', () => {
  const texts = damaged(fc.oneof(fc.constant(FILTER), validFile));
  fc.assert(fc.property(texts, fc.array(fc.nat(5000), { minLength: 8 }), checkFeatures), fuzzSettings(150));
});
