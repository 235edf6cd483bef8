import { describe, expect, test } from 'vitest';
import { elaborate } from '../../server/src/elaborate/elaborate';
import { evaluateGraph } from '../../server/src/graph/evaluate';
import { designsOf } from '../support/simulate';

const SYSTEMS = `
  system S { moduli 251, 255, 256; signed }
  system R { moduli 7, 8, 9; redundant 11, 13 }`;

function build(body: string, system = 'S', options = {}) {
  const { graph, methods } = elaborate(designsOf(`${SYSTEMS}\ndesign d over ${system} {\n${body}\n}`)[0], options);
  const blocks = [...new Set(graph.words.flatMap(({ block }) => block ?? []))];
  const named = (role: string) => blocks.filter((block) => block.role === role).map(({ name }) => name);
  /** The coefficients of each sum in a block. */
  const sumsIn = (name: string) =>
    graph.words.flatMap(({ block, operation }) =>
      block?.name === name && operation.kind === 'sum' ? [operation.terms.map(({ coefficient }) => coefficient)] : [],
    );
  return { graph, methods, blocks, named, sumsIn };
}

const RESIDUES = 'use multiply = fold; in a, b, c, e: rns s8';

describe('arithmetic', () => {
  test.each([
    ['a dot product', 'out y: rns = a * b + c * e', [[1n, 1n]]],
    ['a value that is read once', 'let p = a * b; let q = -p + c; out y: rns = 2 * q - e', [[-2n, 2n, -1n]]],
    ['equal terms', 'out y: rns = a * b + 3 * c + b * a - c + 5 - 1', [[2n, 2n, 4n]]],
    ['scaled factors', 'out y: rns = (2 * a) * -b + c ** 2', [[-2n, 1n]]],
    ['a coefficient past the modulus', 'out y: rns = 250 * a + 251 * b + 253 * c', [[-1n, 2n]]],
    ['a cheap shared coefficient', 'out y: rns = 3 * a + 3 * b', [[3n, 3n]]],
    [
      'a costly shared coefficient',
      'optimize area; out y: rns = 85 * (a + b) - 85 * c + e',
      [
        [1n, 1n, -1n],
        [85n, 1n],
      ],
    ],
  ])('%s', (_, body, sums) => {
    const { sumsIn, blocks } = build(`${RESIDUES}; ${body}`);
    expect(sumsIn('y_r0')).toEqual(sums);
    expect(blocks.map(({ name }) => name)).toEqual(['y_r0', 'y_r1', 'y_r2']);
  });

  test('a value that is read twice is computed once', () => {
    const { named } = build(`${RESIDUES}; let p = a * b; out y: rns = p + c; out z: rns = p - e`);
    expect(named('product')).toEqual(['p_r0', 'p_r1', 'p_r2']);
  });

  test('a binary dot product is one sum', () => {
    expect(build('in a, b, c: s8; out y = binary(a * b - 4 * c + 1)').sumsIn('y')).toEqual([[1n, -4n, 1n]]);
  });

  test('a long chain does not overflow the stack', () => {
    const { graph } = build('in x: rns; out y: rns = delay(x, 12000)');
    expect(graph.registers).toHaveLength(36000);
  });
});

describe('only what is needed', () => {
  test('a remainder by a modulus builds one channel', () => {
    const { blocks } = build('in a, b: u32; out y = (a * b + delay(a, 1)) % 255');
    expect(blocks.map(({ name, modulus }) => [name.slice(-3), modulus])).toEqual(Array(3).fill(['_r1', 255n]));
  });

  test('a quotient that only an output reads is taken in binary, unless its method is named', () => {
    const roles = (body: string) =>
      build(`${body}; in a: rns; out y = a >> 4; out z = a`).blocks.map(({ role }) => role);
    expect(roles('optimize speed')).toEqual(['reverse', 'quotient']);
    expect(roles('use remainder = rank')).toEqual(['quotient', 'reverse', 'reverse']);
  });

  test('a comparison with 0 is a sign, and equality needs no method', () => {
    expect([...build('in a: rns; out p = a < 0; out q = a > 0; out r = a >= 0').methods.keys()]).toEqual(['sign']);
    expect(build('in a: rns; out y = sign(a); out z = a > -1').named('sign')).toHaveLength(1);
    expect(build('in a, b: rns; out y = a == b').methods.size).toBe(0);
  });

  test('a value that is compared twice has one key', () => {
    const { graph } = build('use compare = fractional_tight; in a, b, c: rns; out p = a < b; out q = c < a');
    expect(graph.words.filter(({ name }) => name.endsWith('key'))).toHaveLength(3);
  });

  test('both orders of a pair, all digits, and quotient with remainder share a block', () => {
    expect(build('in a, b: rns; out p = a < b; out q = a > b').named('compare')).toHaveLength(1);
    expect(build('in a: rns; out d = digits(a)').named('digits')).toHaveLength(1);
    expect(build('in a: rns; in b: 1..9; out q = a / b; out r = a % b').named('divide')).toHaveLength(1);
  });
});

describe('a redundant system', () => {
  test('has channels that read no other', () => {
    const { graph } = build('in a, b: u3; in c: bool; out y: rns = (c ? a * b : a) + delay(b, 1)', 'R');
    const inChannels = graph.words.filter(({ block }) => block);
    expect(new Set(inChannels.map(({ block }) => block.channel))).toEqual(new Set([0, 1, 2, 3, 4]));
    for (const { block, operands } of inChannels) {
      expect(operands.filter((read) => read.block && read.block.channel !== block.channel)).toEqual([]);
    }
  });

  test('keeps any bits in state, and reduces them at an output', () => {
    const { graph } = build('in x: rns; out y: rns = delay(x, 2)', 'R');
    expect(graph.registers.slice(-5).map(({ state }) => state.interval.high)).toEqual([7n, 7n, 15n, 15n, 15n]);
    const values = evaluateGraph(graph, new Map(graph.registers.map(({ state }) => [state, state.interval.high])));
    expect(graph.outputs.map(({ word }) => values[word.id])).toEqual([0n, 7n, 6n, 4n, 2n]);
  });
});
