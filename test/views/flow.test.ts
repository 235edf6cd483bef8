import { describe, expect, test } from 'vitest';
import type { FlowQuery } from '../../server/src/lsp/hardware/datapath/diagram';
import { datapath, flow } from '../../server/src/lsp/hardware/datapath/requests';
import { example, GUARDED, valueOf } from './support';

/** Gives a function from a query to its flow, with the values by the names of their wires. */
function bench(text: string, design: string) {
  let wires: { name: string; word: number }[] | undefined;
  return (query: Partial<FlowQuery>) => {
    wires ??= valueOf(datapath({ text, design })).diagram.boxes.flatMap(({ results }) => results);
    const result = valueOf(flow({ text, design, earlier: [], sample: [], flipped: [], ...query }));
    const named = (values: typeof result.values) =>
      Object.fromEntries((wires ?? []).map((w) => [w.name, values[w.word]]));
    return { ...result, values: named(result.values), sound: named(result.sound) };
  };
}

describe('a dot product', () => {
  const text = example('dot_product');
  const run = bench(text, 'dot_product');

  test('starts from the first row of its tests', () => {
    expect(valueOf(datapath({ text, design: 'dot_product' })).inputs).toEqual([
      { name: 'a', type: '4 × -32..31', example: '[1, 2, 3, 4]' },
      { name: 'b', type: '4 × -32..31', example: '[5, 6, 7, 8]' },
    ]);
  });

  test('shows the residues, and has a value on every wire', () => {
    const { values } = run({ sample: ['[1, -2, 3, -4]', '5..8'] });
    expect(values).toMatchObject({ a_1_r0: '29', a_1_r1: '30', y_r0: '13', y_r1: '14', y_r2: '15', y: '-18' });
    expect(Object.values(values).filter((value) => typeof value !== 'string')).toEqual([]);
  });

  test('takes one value for a whole array', () => {
    expect(run({ sample: ['-2^5', '-0x20'] }).values.y).toBe('4096');
  });

  test('goes wrong with a flip, as nothing corrects it', () => {
    const { values, sound, isCorrected } = run({ sample: ['1', '2'], flipped: [0] });
    expect([sound.y_r0, values.y_r0, values.y_r1, sound.y, isCorrected]).toEqual(['8', '9', '8', '8', undefined]);
  });

  test.each([
    ['', 'b: type a value'],
    ['32', 'b: 32 is outside -32..31'],
    ['[1, 2]', 'b: it takes 4 values, but the list has 2'],
    ['nothing', /^b: .*`nothing`/],
    ['a', /^b: /],
    ['1 +', /^b: /],
  ])('refuses "%s"', (typed, message) => {
    expect(() => run({ sample: ['1', typed] })).toThrow(message);
  });
});

describe('a filter with two redundant channels', () => {
  const run = bench(GUARDED, 'guarded');
  const earlier = [['31'], ['20']];

  test('holds the earlier samples in its delay line', () => {
    expect(run({ sample: ['4'] }).values).toMatchObject({ x_d1_r0: '0', y: '12' });
    const { values } = run({ earlier, sample: ['4'] });
    expect(values).toMatchObject({ x_d1_r0: '6', x_d2_r1: '7', y: String(3 * 4 + 5 * 20 + 7 * 31), channels: '0' });
  });

  test.each([0, 1, 2, 3, 4])('corrects one flipped bit in channel %i, whatever the residue', (channel) => {
    for (let x = 0; x < 13; x++) {
      const { values, sound, isCorrected } = run({ earlier, sample: [String(x)], flipped: [channel] });
      const wire = `acc_r${channel}`;
      expect((Number(values[wire]) ^ Number(sound[wire])).toString(2)).toMatch(/^10*$/);
      expect([values.y, values.channels, isCorrected]).toEqual([String(3 * x + 317), String(1 << channel), true]);
    }
  });

  test('does not claim to correct two', () => {
    const { values, isCorrected } = run({ earlier, sample: ['4'], flipped: [0, 1] });
    expect([values.y === '329', isCorrected]).toEqual([false, false]);
  });
});

test('a raw word runs through a decoder that takes several clocks', () => {
  const text = `system S { moduli 3, 5, 7; redundant 11, 13; corrects 1 }
    design d over S { interface stream; use correct = serial; in x: rns; out y = correct(x) }`;
  const run = bench(text, 'd');
  expect(run({ sample: ['S(1, 0, 2, 1, 3)'] }).values).toMatchObject({ x_r4: '3', y: '100' });
  expect(run({ sample: ['100'], flipped: [2] })).toMatchObject({ values: { x_r2: '3', y: '100' }, isCorrected: true });
});

test('a flip in a channel that nothing reads is told apart', () => {
  const text = 'system S { moduli 7, 9; redundant 11 }\ndesign d over S { in x: rns; out y = x }';
  expect(bench(text, 'd')({ sample: ['10'], flipped: [2] })).toMatchObject({ unread: [2], values: { y: '10' } });
});

test('a register adds up, until a sample breaks its assumption', () => {
  const text = `system S { moduli 7, 8, 9 }
    design d over S { in x: u4; reg r: u5 = 2; next r = assume(r + x, u5); out y = r }`;
  const run = bench(text, 'd');
  expect(run({ earlier: [['15'], ['10']], sample: ['1'] }).values.y).toBe('27');
  expect(() => run({ earlier: [['15'], ['10']], sample: ['5'] })).toThrow('32 is outside 0..31');
  expect(() => run({ earlier: [['15'], ['15']], sample: ['0'] })).toThrow(/^earlier sample 2 .*32 is outside/);
});
