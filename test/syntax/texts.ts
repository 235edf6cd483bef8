import fc from 'fast-check';

/** Quick and the same every time, unless RNS_FUZZ_RUNS and RNS_FUZZ_SEED say otherwise. */
export function fuzzSettings(quickRuns) {
  return { numRuns: Number(process.env.RNS_FUZZ_RUNS ?? quickRuns), seed: Number(process.env.RNS_FUZZ_SEED ?? 1) };
}

const space = fc.constantFrom(' ', ' ', ' ', '  ', '\t', ' /* я🙂 */ ');
const lineEnd = fc.constantFrom('\n', '\n', '\r\n', '\r', '\n\n\n', '  // note \n', '\n/// doc\n', ' /* a\n b */\n');
const gap = fc.oneof(fc.constant(''), fc.constant(''), space);
const continued = fc.oneof(gap, gap, lineEnd);
const name = fc.constantFrom('a', 'b', 'h', 'range', 'out', 'имя');
const text = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const several = (item) => fc.array(item, { maxLength: 4 }).map((items) => items.join(''));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(name, fc.constantFrom('0', '7', "8'hff", 'true')),
    text(
      tie('expression'),
      gap,
      fc.constantFrom('+', '-', '*', '/ ', '%', '**', '^', '<<', '&&'),
      continued,
      tie('expression'),
    ),
    text(fc.constantFrom('-', '+', '! '), gap, '(', continued, tie('expression'), continued, ')'),
    text(
      '(',
      tie('expression'),
      gap,
      '<=',
      gap,
      tie('expression'),
      ')?',
      continued,
      tie('expression'),
      ':',
      tie('expression'),
    ),
    text(
      fc.constantFrom('min', 'S', 'delay'),
      gap,
      '(',
      tie('expression'),
      gap,
      ',',
      continued,
      tie('expression'),
      ')',
    ),
    text(name, gap, '[', continued, tie('expression'), ']'),
    text('[', tie('expression'), ' for i in', space, tie('expression'), gap, '..', gap, '3', continued, ']'),
    text('{', continued, tie('expression'), continued, '}'),
  ),
}));

const type = text(fc.constantFrom('u8', 'rns', 'rns  s4', '-1 .. 5', 'bool'), fc.constantFrom('', '[2]', ' [ 2 ]'));
const end = fc.oneof(lineEnd, lineEnd, text(gap, ';', gap));
const row = text(name, gap, '=', gap, expression, gap, '=>', gap, name, '=', expression, end);
const simple = fc.oneof(
  text(fc.constantFrom('const', 'let', 'out', 'next'), space, name, gap, '=', continued, expression),
  text(fc.constantFrom('eval', 'assert', 'pipeline', 'moduli', 'redundant trusted'), space, '(', expression, ')'),
  text('in', space, name, gap, ',', gap, name, gap, ':', gap, type),
  text('reg', space, name, ':', type, gap, '=', gap, expression),
  text('fn f', gap, '(', name, ')', gap, '=', gap, expression),
  fc.constantFrom('signed', 'moduli 7 ,8,9', 'use  reverse=crt', 'target fpga'),
  text('test "a  я"', gap, '{', continued, several(row), '}'),
);
const block = text(
  fc.constantFrom('system S', 'design d over S'),
  continued,
  '{',
  continued,
  several(text(simple, end)),
  '}',
);

/** Files that follow the grammar, spaced at random. They need not make sense. */
export const validFile = text(fc.constantFrom('', '\ufeff'), several(text(fc.oneof(simple, block), end)));

const fragment = fc.oneof(
  fc.constantFrom(
    ...'( ) [ ] { } , ; : ? = => .. + ^ < " \' /* // # − ² 🙂 1.5 in for over rns test design system let'.split(' '),
  ),
  fc.constantFrom('', '\n', ' '),
  fc.string({ unit: 'binary', maxLength: 2 }),
);

/** Those files after a few careless edits. */
export function damaged(files) {
  const edit = fc.tuple(fc.nat(5000), fc.nat(6), fragment);
  return fc.tuple(files, fc.array(edit, { minLength: 1, maxLength: 4 })).map(([file, edits]) =>
    edits.reduce((result, [place, removed, inserted]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + inserted + result.slice(at + removed);
    }, file),
  );
}
