import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codeActions } from '../../server/src/lsp/features/code-actions';
import { codeLenses } from '../../server/src/lsp/features/code-lenses';
import { diagnostics } from '../../server/src/lsp/features/diagnostics';
import { foldingRanges } from '../../server/src/lsp/features/folding';
import { formatting } from '../../server/src/lsp/features/formatting';
import { ALL_HINTS, inlayHints } from '../../server/src/lsp/features/inlay-hints';
import { outline } from '../../server/src/lsp/features/outline';
import { LEGEND, semanticTokens } from '../../server/src/lsp/features/semantic-tokens';
import { linkByHeading, linkByLine } from '../../server/src/lsp/manual';
import { DIAGNOSTIC_CODES } from '../../server/src/source/codes';
import { describeFeature, inDesign, openFile, SYSTEM, URI } from './fixture';

const HALF_TYPED = `// One.
// Two.
const n = 3
system S {
  moduli 2^n - 1, 2^n, 9
}
design d over S {
  const h = [
    n, 2
  ]
  $in a, b: u2
  let v = min(a, 1) * b
  let w =
  out y = v
  test "first" {
    a = 1, b = 1 => y = 1
  }
}
eval 2^n`;

describeFeature('whole-file features', (open) => {
  test('outline', () => {
    const show = ({ name, children }) => (children.length > 0 ? `${name}(${children.map(show)})` : name);
    const symbols = outline(open(`${HALF_TYPED}\nconst`).file);
    expect(symbols.map(show)).toEqual(['n', 'S', 'd(h,a,b,v,w,y,first)']);
    expect(symbols.map(({ detail }) => detail)).toEqual(['const 3', 'system', 'design over S']);
  });

  test('folding', () => {
    const folds = foldingRanges(open(HALF_TYPED).file).map(({ startLine, endLine }) => `${startLine}-${endLine}`);
    expect(folds).toEqual(['0-1', '3-4', '6-16', '7-8', '14-15']);
  });

  test('code lenses', () => {
    const lenses = codeLenses(open(HALF_TYPED).file);
    expect(lenses.map(({ range, command }) => [range.start.line, command.command, ...command.arguments])).toEqual([
      [3, 'rns.showConstants', { uri: URI, system: 'S' }],
      [6, 'rns.generate', { uri: URI, design: 'd' }],
      [6, 'rns.simulate', { uri: URI, design: 'd' }],
      [6, 'rns.showPreview', { uri: URI, design: 'd' }],
      [6, 'rns.showDatapath', { uri: URI, design: 'd' }],
      [6, 'rns.explore', { uri: URI, design: 'd' }],
      [14, 'rns.runTest', { uri: URI, design: 'd', test: 'first' }],
    ]);
  });

  test.each([
    [{}, ['9‹= 7, 8, 9›', ']‹= [3, 2]›', 'v‹: rns 0..3›', 'y‹: 0..3›', 'n‹= 8›']],
    [{ intervals: false, constants: false }, ['n‹= 8›']],
    [{ intervals: false, evalResults: false }, ['9‹= 7, 8, 9›', ']‹= [3, 2]›']],
  ])('inlay hints with %j', (settings, expected) => {
    const { file, whole, edited } = open(HALF_TYPED);
    const hints = inlayHints(file, whole, { ...ALL_HINTS, ...settings });
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `‹${label}›`,
    }));
    expect(edited(edits).match(/.‹.*›/g)).toEqual(expected);
  });

  test('semantic tokens', () => {
    const { file, textAt } = open(inDesign('const k = 2\nin range: u2\n$let v = abs(range * k)\nlet w = v +'));
    const { data } = semanticTokens(file);
    const tokens = [];
    for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
      [line, character] = [line + data[i], (data[i] === 0 ? character : 0) + data[i + 1]];
      const text = textAt({ start: { line, character }, end: { line, character: character + data[i + 2] } });
      const modifiers = LEGEND.tokenModifiers.filter((_, bit) => data[i + 4] & (1 << bit));
      tokens.push([text, LEGEND.tokenTypes[data[i + 3]], ...modifiers].join(' '));
    }
    expect(tokens.slice(2)).toEqual([
      'S type',
      'k variable declaration readonly',
      'range variable declaration binary',
      'v variable declaration residue',
      'abs function defaultLibrary',
      'range variable binary',
      'k variable readonly',
      'w variable declaration',
      'v variable residue',
    ]);
  });

  test('formatting', () => {
    const { file, edited } = open('system S{\nmoduli 3 ,5}\n$eval  1');
    expect(edited(formatting(file))).toBe('system S {\n  moduli 3, 5 }\neval 1\n');
    expect(formatting(open('eval  (1').file)).toEqual([]);
  });

  test('a diagnostic has its place, its next step and its link', () => {
    const { file, textAt } = open('eval 1\n$eval 2 × 3');
    const [diagnostic, ...others] = diagnostics(file, linkByHeading('file:///manual.md'));
    expect(others).toEqual([]);
    expect(textAt(diagnostic.range)).toBe('×');
    expect(diagnostic.message).toContain('\nhelp: replace with `*`');
    expect(diagnostic.codeDescription.href).toBe('file:///manual.md#unexpected-character');
  });
});

describeFeature('code actions', (open) => {
  function actionsAt(marked, only) {
    const fixture = open(marked);
    return { ...fixture, actions: codeActions(fixture.file, { start: fixture.offset, end: fixture.offset }, only) };
  }

  test.each([
    ['a common factor', 'system S { moduli 7, 8, $14 }'],
    ['an overflow', inDesign('in a: u8\nout y = $a * a')],
    ['a negative value', inDesign('in a: u2\nout y = $a - 1')],
    ['a narrow type', inDesign('in a: u4\nout y: $u2 = a + 1')],
    ['a misspelt name', 'const width = 1\neval $widht'],
    ['a Cyrillic letter in a name', 'const acc = 1\neval $\u0430cc'],
    ['a pasted minus', 'eval 2 $− 1'],
  ])('each fix for %s leaves no error', (_, marked) => {
    const { actions, edited } = actionsAt(marked, ['quickfix']);
    expect(actions.length).toBeGreaterThan(0);
    for (const { edit, title } of actions) {
      const errors = openFile(edited(edit.changes[URI])).analysis.diagnostics.filter((d) => d.severity === 'error');
      expect(errors, title).toEqual([]);
    }
  });

  test('pasted characters are fixed together', () => {
    const { actions, edited } = actionsAt('eval 2⁷ $− 3\u00a0× 4');
    expect(edited(actions.at(-1).edit.changes[URI])).toBe('eval 2^7 - 3 * 4');
  });

  test('a system offers its constants, but not as a fix', () => {
    const marked = `${SYSTEM}eval $S(1, 2, 3)`;
    expect(actionsAt(marked).actions.map(({ command }) => command.arguments)).toEqual([[{ uri: URI, system: 'S' }]]);
    expect(actionsAt(marked, ['quickfix']).actions).toEqual([]);
  });
});

test('for VS Code, every code links to the line of its heading', () => {
  const manual = new URL('../../docs/diagnostics.md', import.meta.url);
  const [lines, link] = [readFileSync(manual, 'utf8').split('\n'), linkByLine(manual.href)];
  for (const code of Object.keys(DIAGNOSTIC_CODES)) {
    expect(lines[Number(link(code).split('#L')[1]) - 1]).toMatch(new RegExp(`^#+ .?${code}\\b`));
  }
});
