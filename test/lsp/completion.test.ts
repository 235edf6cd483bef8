import { expect, test } from 'vitest';
import { completions } from '../../server/src/lsp/features/completion';
import { signatureHelp } from '../../server/src/lsp/features/signature-help';
import { describeFeature, inDesign, SYSTEM } from './fixture';

const PORTS = 'const k = 2\nin a, b: u4\nreg r: u4 = 0\nout y = a\n';
const REDUNDANT = 'system S { moduli 3, 5, 7; redundant 11, 13 }\n';

describeFeature('completion', (open) => {
  function labelsAt(marked, afterSpace) {
    const { file, offset } = open(marked);
    return completions(file, offset, afterSpace).map(({ label }) => label);
  }

  test.each([
    ['$', 'const fn system design eval assert'],
    [`${SYSTEM}des$`, 'const fn system design eval assert'],
    ['design d $', 'over'],
    [`${SYSTEM}system T {}\ndesign d over $`, 'S T'],
    [inDesign('optimize $'), 'speed area'],
    [inDesign('target f$'), 'asic fpga'],
    [inDesign('use $'), 'forward multiply reverse compare sign remainder inverse correct'],
    [inDesign(`${PORTS}next $`), 'r'],
    [inDesign(`${PORTS}test "t" {\n$\n}`), 'a b'],
    [inDesign(`${PORTS}test "t" {\na = 1, $\n}`), 'b'],
    [inDesign(`${PORTS}test "t" { a = 1, b = 2 => $ }`), 'y'],
    ['eval sum(1 $', 'for'],
    ['eval sum(1 for i $)', 'in'],
    ['const $', ''],
    [inDesign('in a, $'), ''],
    ['const a = 1 // no$', ''],
    ['const a = 1$', ''],
    [inDesign('test "a $'), ''],
  ])('%j offers exactly %j', (marked, labels) => {
    expect(labelsAt(marked).join(' ')).toBe(labels);
  });

  test.each([
    ['system S {\n  moduli 3\n  $\n}', 'signed redundant corrects', 'in design'],
    [`${SYSTEM}design d over S {\n  in a: u4\n  $`, 'in out let test', 'moduli system'],
    [inDesign(`${PORTS}test "t" { a = 1 }\n$`), 'in out', 'a'],
    [`${inDesign(PORTS)}eval $`, 'S gcd true', 'a k d delay const'],
    [inDesign(`${PORTS}let v = a + $\nout z = v`), 'a b r k S min delay wrap', 'correct d let v'],
    [inDesign(`${PORTS}let v = min(a,\n  b$`), 'b let', 'moduli'],
    [inDesign(`${PORTS}const c = $`), 'k gcd', 'a r delay'],
    [inDesign('out y = $', REDUNDANT), 'correct faulty', 'wrap'],
    ['fn f(first) = fi$\nfn g(other) = other', 'first delay', 'other'],
    ['eval sum(i$ for index in 0..3)', 'index', 'for'],
    [inDesign('in a: $'), 'u8 s16 bool rns', 'min'],
    [inDesign('in a: rns u12$'), 'u12 u8', 'rns'],
    [inDesign('in a: u4\nout y = assume(a, $)'), 'u8', 'a'],
    ['const n = 3\nsystem S { moduli $ }', 'auto n next_prime', 'trusted'],
    ['system S { moduli 3; redundant $ }', 'auto trusted', 'signed'],
    [inDesign('use reverse = $'), 'auto crt mrc special', 'periodic'],
    [inDesign('use reverse = $', 'system S { moduli 3, 5, 7 }\n'), 'crt mrc', 'special'],
  ])('%j offers %j and not %j', (marked, wanted, unwanted) => {
    const labels = labelsAt(marked);
    expect(labels).toEqual(expect.arrayContaining(wanted.split(' ')));
    expect(labels.filter((label) => unwanted.split(' ').includes(label))).toEqual([]);
  });

  test('a name hides the built-in that it shadows', () => {
    expect(labelsAt('const min = 1\neval $').filter((label) => label === 'min')).toHaveLength(1);
  });

  test('a space opens only short lists', () => {
    expect(labelsAt(inDesign('target $'), true)).toEqual(['asic', 'fpga']);
    expect(labelsAt(inDesign(`${PORTS}let v = $`), true)).toEqual([]);
  });
});

describeFeature('signature help', (open) => {
  test.each([
    ['eval clamp($', 'clamp(«e», lo, hi)'],
    ['eval clamp(1, [2, $', 'clamp(e, «lo», hi)'],
    ['eval clamp(min(1, 2),\n  3, $)', 'clamp(e, lo, «hi»)'],
    ['eval clamp(1, min(2, 3, $))', 'min(«...values»)'],
    ['fn min(a, b) = a\neval min(1, $', 'min(a, «b»)'],
    [inDesign('let v = S(1, $\nout y = v'), 'S(mod 7, «mod 8», mod 9)'],
    ['eval clamp(1, 2, 3)$', undefined],
    ['eval ($', undefined],
    ['eval constructor($', undefined],
  ])('%j', (marked, expected) => {
    const { file, offset } = open(marked);
    const help = signatureHelp(file, offset);
    const { label, parameters } = help?.signatures[0] ?? {};
    const [start, end] = parameters?.[help.activeParameter].label ?? [];
    expect(label && `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`).toBe(expected);
  });
});
