import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { WordGraph } from '../../server/src/graph/graph';
import { evaluateLoops } from '../../server/src/graph/loops';
import { findMethod } from '../../server/src/methods/catalog';
import { Random } from '../../server/src/simulation/random';
import { designsOf } from '../support/simulate';
import { decoderText, METHOD_NAMES, Oracle, RESULTS, systemText, upTo, type Code } from './oracle';

const systemOf = (text: string) => designsOf(`${text}design d over S { in x: rns; out y = faulty(x) }`)[0].system;

/** Runs a method's word graph. `masks` is the interval of its erasure mask. */
function decoder(method: string, system, masks?: [number, number]) {
  const graph = new WordGraph();
  const word = system.moduli.map((p) =>
    graph.input('x', { low: 0n, high: 2n ** BigInt((p - 1n).toString(2).length) - 1n }),
  );
  const mask = masks && graph.input('mask', { low: BigInt(masks[0]), high: BigInt(masks[1]) });
  const decoded = findMethod('correct', method).build(graph, system, word, mask);
  const clocks = (residues, erased = 0) =>
    evaluateLoops(
      graph,
      new Map([...residues, erased].slice(0, graph.inputs.length).map((x, i) => [graph.inputs[i], BigInt(x)])),
    );
  const decode = (residues, erased = 0) => {
    const values = clocks(residues, erased).at(-1);
    return RESULTS.map((result) => values[decoded[result].id]);
  };
  return Object.assign(decode, { clocks });
}

const trusted = (working: number[], modulus: number): Code => ({ working, redundant: [modulus], trusted: true });

/** A code, a word, and its value, faulty, fault_mask and uncorrectable. */
const EXAMPLES: [string, Code, number[], number[]][] = [
  ['a fault in channel 1', { working: [3, 5, 7, 11], redundant: [13, 17] }, [1, 0, 4, 4, 4, 4], [4, 1, 2, 0]],
  [
    'a fault in channel 2',
    { working: [2, 3, 5, 7, 11], redundant: [13, 17] },
    [1, 0, 4, 6, 10, 12, 12],
    [2001, 1, 4, 0],
  ],
  ['trusted 37, four moduli', trusted([2, 3, 5, 7], 37), [1, 2, 4, 4, 16], [53, 1, 4, 0]],
  ['trusted 37, three moduli', trusted([3, 5, 7], 37), [1, 3, 3, 15], [52, 1, 2, 0]],
  ['one syndrome with two candidates: the first', trusted([4, 5, 9], 47), [3, 0, 0, 0], [0, 1, 1, 0]],
  ['one syndrome with two candidates: the second', trusted([4, 5, 9], 47), [0, 0, 0, 6], [100, 1, 4, 0]],
  ['a fault in the trusted channel is miscorrected', trusted([2, 3, 5, 7], 37), [0, 0, 0, 0, 2], [150, 1, 8, 0]],
  ['the word of R - 1 is legal', { working: [3, 5, 7], redundant: [11, 13] }, [2, 4, 6, 5, 0], [104, 0, 0, 0]],
  ['the word of R is not', { working: [3, 5, 7], redundant: [11, 13] }, [0, 0, 0, 6, 1], [0, 1, 0, 1]],
  [
    'a residue equal to its modulus is a fault',
    { working: [3, 5, 7], redundant: [11, 13] },
    [0, 0, 7, 0, 0],
    [0, 1, 4, 0],
  ],
  [
    'so is one that is congruent to the right one',
    { working: [3, 5, 7], redundant: [11, 13] },
    [1, 1, 1, 12, 1],
    [1, 1, 8, 0],
  ],
];

/** Codes at the edges: one legal value, one modulus, no correction, a claim below the distance, trust that decides all. */
const ODD_CODES: Code[] = [
  { working: [2], redundant: [3] },
  { working: [2], redundant: [3, 5, 7, 11] },
  { working: [7], redundant: [8, 9], signed: true },
  { working: [5, 7], redundant: [3], range: [4, 4] },
  { working: [5, 7], redundant: [2, 3], range: [-9, -5], signed: true },
  { working: [3, 5], redundant: [17], trusted: true },
  { working: [3, 5, 7], redundant: [31], trusted: true },
  { working: [4, 5], redundant: [7, 9, 11, 13], corrects: 1 },
  { working: [3, 4], redundant: [5, 7, 11, 13, 17, 19] },
  { working: [16, 17], redundant: [3, 5, 7, 11], range: [0, 14] },
];

function randomCode(random: Random): Code {
  const pool = [random.pick([2, 4, 8]), random.pick([3, 9]), 5, 7, 11, 13, 17];
  const take = (count: number) => upTo(count).map(() => pool.splice(random.below(pool.length), 1)[0]);
  const [working, signed] = [take(1 + random.below(2)), random.chance(0.5)];
  const count = working.reduce((a, b) => a * b);
  const low = (signed ? -Math.floor(count / 2) : 0) + random.below(count >> 1);
  const range: Code['range'] = random.chance(0.5) ? [low, low + random.below(count >> 1)] : undefined;
  if (random.chance(0.25)) return { working, redundant: [random.pick([19, 23, 47])], trusted: true, signed, range };
  return { working, redundant: take(1 + random.below(4)), signed, range };
}

describe.each(METHOD_NAMES)('%s', (method) => {
  test.each(EXAMPLES)('%s', (_, code, word, expected) => {
    expect(new Oracle(code).decode(word)).toEqual(expected);
    expect(decoder(method, systemOf(systemText(code)))(word)).toEqual(expected.map(BigInt));
  });

  test('decodes as defined on odd and random codes, with no mask, a constant, a narrow and a full one', () => {
    const random = new Random(6);
    for (const code of [...ODD_CODES, ...upTo(25).map(() => randomCode(random))]) {
      const [oracle, system] = [new Oracle(code), systemOf(systemText(code))];
      expect(system.redundancy.distance, systemText(code)).toBe(oracle.distance);
      const all = 2 ** oracle.moduli.length - 1;
      const constant = random.below(all + 1) & random.below(all + 1);
      for (const masks of [undefined, [constant, constant], [1, 3], [0, all]] as [number, number][]) {
        const decode = decoder(method, system, masks);
        for (let round = 0; round < 6; round++) {
          const erased = !masks ? 0 : masks[0] + (random.below(masks[1] - masks[0] + 1) & random.below(all + 1));
          const word = random
            .pick(oracle.words)
            .map((x, i) => (random.chance(0.25) ? random.below(oracle.patterns[i]) : x));
          const label = `${systemText(code)} (${word}) erased ${erased} of ${masks}`;
          expect(decode(word, erased), label).toEqual(oracle.decode(word, erased).map(BigInt));
        }
      }
    }
  });

  test('corrects the ends of a signed 190-bit range, in every channel', () => {
    const moduli = [2n ** 64n - 1n, 2n ** 64n, 2n ** 61n - 1n, 2n ** 64n + 13n, 2n ** 89n - 1n];
    const decode = decoder(
      method,
      systemOf(`system S { moduli ${moduli.slice(0, 3)}; redundant ${moduli.slice(3)}; signed }\n`),
    );
    const half = (moduli[0] * moduli[1] * moduli[2]) / 2n;
    const wordOf = (value: bigint) => moduli.map((p) => ((value % p) + p) % p);
    for (const value of [-half, -1n, 0n, half - 1n]) {
      expect(decode(wordOf(value))).toEqual([value, 0n, 0n, 0n]);
      wordOf(value).forEach((x, i, word) =>
        expect(decode(word.with(i, x ^ 1n))).toEqual([value, 1n, 1n << BigInt(i), 0n]),
      );
    }
    for (const value of [-half - 1n, half]) expect(decode(wordOf(value))[1]).toBe(1n);
  });
});

test('serial takes one clock for a sound word, and stops at the first legal projection', () => {
  const { clocks } = decoder('serial', systemOf(systemText({ working: [3, 5, 7], redundant: [11, 13] })));
  const words = [
    [1, 1, 1, 1, 1],
    [0, 1, 1, 1, 1],
    [1, 1, 0, 1, 1],
    [0, 0, 0, 6, 1],
  ];
  expect(words.map((word) => clocks(word).length)).toEqual([1, 2, 4, 6]);
});

describe('what is refused', () => {
  const errorsOf = (text: string) =>
    analyze(text).diagnostics.flatMap((d) => (d.severity === 'error' ? d.message : []));
  const SMALL = 'system S { moduli 257, 256; redundant 61, 59, 55, 53; range u16; corrects N }\n';
  const LARGE = 'system S { moduli 11, 13, 17, 19, 23, 29, 31, 37; redundant 41, 43, 47, 53, 59, 61, 67, 71 }\n';

  test('four small check moduli correct one fault and not two', () => {
    expect(errorsOf(SMALL.replace('N', '1'))).toEqual([]);
    expect(errorsOf(SMALL.replace('N', '2'))).toHaveLength(1);
    expect(systemOf(SMALL.replace('N', '1')).redundancy.distance).toBe(4);
  });

  test('trusted 37 corrects a fault in {3, 5, 7}, and trusted 31 does not', () => {
    expect(errorsOf(systemText({ ...trusted([3, 5, 7], 37), corrects: 1 }))).toEqual([]);
    expect(errorsOf(systemText({ ...trusted([3, 5, 7], 31), corrects: 1 }))).toHaveLength(1);
  });

  test('serial needs a stream', () => {
    const text = SMALL.replace('N', '1') + decoderText('serial').replace('interface stream;', '');
    expect(errorsOf(text).join()).toContain('interface stream');
  });

  test('too many projections are counted, but not held against a design that only detects', () => {
    expect(errorsOf(LARGE + decoderText('syndrome')).join()).toContain('1820 projections');
    expect(errorsOf(LARGE + decoderText('auto')).join()).toContain('1820 projections');
    expect(errorsOf(LARGE + decoderText('serial'))).toEqual([]);
    expect(errorsOf(LARGE + decoderText('serial', 'u16')).join()).toContain('39203 projections');
    expect(errorsOf(`${LARGE}design d over S { use correct = syndrome; in x: rns; out y = faulty(x) }`)).toEqual([]);
  });

  test('a forward converter that shares logic between channels', () => {
    const design = 'design d over S { use forward = shared; in x: u16; out y: rns = x }';
    expect(errorsOf(SMALL.replace('N', '1') + design).join()).toContain('shared');
  });
});
