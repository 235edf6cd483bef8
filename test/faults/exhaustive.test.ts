import { describe, expect, test } from 'vitest';
import { compile, expectGates } from './gates';
import { changedChannels, decoderText, METHOD_NAMES, Oracle, systemText, upTo, type Code } from './oracle';

/** Each legal value with every bit pattern in every choice of `count` channels, which must give that value back. */
function faultCases(oracle: Oracle, count: number) {
  return oracle.words.flatMap((word, i) =>
    oracle.damaged(word, count).map((inputs) => {
      const changed = changedChannels(inputs, word);
      return { inputs, outputs: [oracle.values[i], Number(changed !== 0), changed, 0] };
    }),
  );
}

const SINGLE: [string, Code][] = [
  ['two ordinary moduli', { working: [3, 4, 5], redundant: [7, 11] }],
  ['a signed system', { working: [5, 2, 3], redundant: [11, 7], signed: true }],
  ['a trusted modulus', { working: [3, 5, 7], redundant: [37], trusted: true }],
  ['small check moduli and a range without 0', { working: [11, 13], redundant: [7, 5, 3], range: [20, 100] }],
];

describe.each(SINGLE)('the gates for %s', (_, code) => {
  const oracle = new Oracle(code);
  const cases = faultCases(oracle, 1);
  const everything = oracle.allWords().map((inputs) => ({ inputs, outputs: oracle.decode(inputs) }));

  test.each(METHOD_NAMES)('%s corrects every single fault, and decodes every other word as defined', (method) => {
    const circuit = compile(systemText(code) + decoderText(method));
    expect(circuit.design.system.redundancy.distance).toBe(oracle.distance);
    expectGates(circuit, cases);
    expectGates(circuit, everything);
  });
});

describe('the gates for a code of distance 5', () => {
  const code = { working: [2, 3, 5], redundant: [7, 11, 13, 17], corrects: 2 };
  const oracle = new Oracle(code);
  const doubles = faultCases(oracle, 2);
  const triples = oracle.damaged(oracle.words[17], 3).map((inputs) => ({ inputs, outputs: oracle.decode(inputs) }));

  test.each(METHOD_NAMES)('%s corrects every double fault, and decodes triple faults as defined', (method) => {
    expect(oracle.distance).toBe(5);
    const circuit = compile(systemText(code) + decoderText(method));
    expectGates(circuit, doubles);
    expectGates(circuit, triples);
  });
});

describe('the gates for erasures', () => {
  const code = { working: [2, 3], redundant: [5, 7], signed: true };
  const oracle = new Oracle(code);
  const cases = oracle
    .allWords()
    .flatMap((word) => upTo(16).map((mask) => ({ inputs: [...word, mask], outputs: oracle.decode(word, mask) })));

  test.each(METHOD_NAMES)('%s decodes every word under every mask', (method) => {
    expectGates(compile(systemText(code) + decoderText(method, 'u4')), cases);
  });

  test.each(METHOD_NAMES)('%s tells `faulty` alone under a constant mask, with less logic', (method) => {
    const wider = { ...code, redundant: [5, 7, 11] };
    const text = systemText(wider) + decoderText(method, 0b00100);
    const alone = compile(text.replace(/; out y_(correct|fault_mask|uncorrectable) = [^)]*\)/g, ''));
    const widerOracle = new Oracle(wider);
    expectGates(
      alone,
      widerOracle.allWords().map((inputs) => ({ inputs, outputs: [widerOracle.decode(inputs, 0b00100)[1]] })),
    );
    expect(alone.netlist.netCount).toBeLessThan(compile(text).netlist.netCount);
  });
});

test.each([
  ['', 0, 104],
  ['signed', -52, 52],
  ['range 10..60', 10, 60],
])('overflows is true exactly outside the legal range: {3, 5, 7} + 11 %s', (statement, low, high) => {
  const [least, most] = [high - 1154, low + 1154];
  const design = `design d over S { in x: ${least}..${most}; out y = overflows(x) }`;
  const circuit = compile(`system S { moduli 3, 5, 7; redundant 11; ${statement} }\n${design}`);
  const values = upTo(most - least + 1).map((i) => least + i);
  expectGates(
    circuit,
    values.map((x) => ({ inputs: [x], outputs: [Number(x < low || x > high)] })),
  );
});
