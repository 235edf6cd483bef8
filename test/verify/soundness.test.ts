/**
 * Breaks the compiler's own work, so that the Verilog is printed faithfully from a wrong circuit, and only the reasoning
 * can notice. The blocks are small enough to run on every input, which says whether a mutant is really wrong.
 */
import { describe, expect, test } from 'vitest';
import { lower } from '../../server/src/circuit/lower';
import { ONE, ZERO, not, type Cell } from '../../server/src/circuit/netlist';
import { schedulePipeline } from '../../server/src/circuit/pipeline/schedule';
import { elaborate } from '../../server/src/elaborate/elaborate';
import type { Word } from '../../server/src/graph/word';
import { Random } from '../../server/src/simulation/random';
import { isProof } from '../../server/src/verify/findings';
import type { Subject } from '../../server/src/verify/verify';
import { printVerilog } from '../../server/src/verilog/print';
import { designsOf } from '../support/simulate';
import { ONLY_REASONING, outcomesOf } from './support';

/** For each design and kind of fault. Raise it for a longer search. */
const MUTANTS = Number(process.env.RNS_MUTANTS ?? 3);

const DESIGNS: [string, string, string][] = [
  ['a forward converter', 'moduli 107, 31, 33', 'in x: u12; out y: rns = x'],
  ['an estimated quotient', 'moduli 1499', 'in a: u12; out y: rns = wrap(1234 * a)'],
  ['products', 'moduli 29, 31, 17, 16', 'use multiply = fold; in a, b: rns; out y: rns = wrap(a * b + 3)'],
  ['Booth products', 'moduli 29, 31', 'use multiply = booth; in a, b: rns; out y: rns = wrap(a * b)'],
  ['carry chains', 'moduli 43', 'target fpga; use multiply = fold; in a, b: rns; out y: rns = wrap(a * b + a)'],
  ['a converter from tables', 'moduli 11, 19, 23', 'use reverse = crt; in x: rns; out y = x'],
  ['a special set', 'moduli 15, 16, 17; signed', 'use reverse = special; in x: rns; out y = x'],
  ['rounded constants', 'moduli 11, 13, 17', 'use reverse = fractional; in x: rns; out y = x'],
  ['reciprocals', 'moduli 7, 11, 13', 'use reverse = mrc_parallel; in x: rns; out y = x'],
  ['a key from tables', 'moduli 3, 5, 7', 'use compare = fractional_table; in a, b: rns; out y = a < b'],
  ['logarithms', 'moduli 13', 'use multiply = index; in a, b, c: rns; out y: rns = wrap(a * b + c)'],
  ['layers of a ring', 'moduli 23', 'use forward = ring; in x: u10; out y: rns = wrap(x)'],
  ['a guarded step', 'moduli 7, 8, 11; signed', 'use reverse = crt_even; in x: rns; out y = x'],
  ['a rank', 'moduli 11, 13, 16; signed', 'use remainder = rank; in x: rns; out y: rns = x / 10'],
  ['a key', 'moduli 3, 5, 7; signed', 'use compare = fractional_tight; in a, b: rns; out y = a < b; out n = a < 0'],
  [
    'a decoder',
    'moduli 2, 3; redundant 5, 7',
    'use correct = projection_fractional; in x: rns; in e: u4; out y = correct(x, e); out f = fault_mask(x, e)',
  ],
];

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

function breakCell(cell: Writable<Cell>, random: Random): void {
  const place = random.below(cell.inputs.length);
  if (cell.kind === 'table') {
    const row = random.below(cell.rows.length);
    cell.rows = cell.rows.with(row, cell.rows[row] ^ (1n << BigInt(random.below(cell.outputs.length))));
  } else if (random.chance(0.3) && ['and', 'or', 'xor'].includes(cell.kind)) {
    Object.assign(cell, { kind: random.pick(['and', 'or', 'xor'].filter((kind) => kind !== cell.kind)) });
  } else {
    cell.inputs = cell.inputs.with(place, random.pick([not(cell.inputs[place]), ZERO, ONE]));
  }
}

function breakWord(word: Writable<Word>, random: Random): void {
  const { operation, interval, operands } = word;
  const step = random.pick([1n, -1n]);
  if (operation.kind === 'sum' && random.chance(0.75)) {
    const terms = [...operation.terms, { coefficient: 0n, factors: [] }];
    const place = random.below(terms.length);
    const coefficient = terms[place].coefficient + step || -step;
    word.operation = { ...operation, terms: terms.with(place, { ...terms[place], coefficient }) };
  } else if (operation.kind === 'table') {
    const row = random.below(operation.rows.length);
    word.operation = { ...operation, rows: operation.rows.with(row, (operation.rows[row] ?? 0n) ^ 1n) };
  } else if (operation.kind === 'all' || operation.kind === 'any') {
    word.operands = operands.toSpliced(random.below(operands.length), 1);
  } else if (operation.kind === 'less') {
    word.operands = operands.toReversed();
  } else if (interval.high - interval.low > 3n) {
    word.interval = { ...interval, high: interval.high - random.pick([1n, (interval.high - interval.low) / 2n]) };
  }
}

function mutant(text: string, level: 'word' | 'cell' | 'none', random: Random): Subject {
  const [design] = designsOf(text);
  const elaboration = elaborate(design);
  const steps = elaboration.graph.words.filter(({ block }) => block);
  const sums = steps.filter(({ operation }) => operation.kind === 'sum');
  if (level === 'word') breakWord(random.pick(random.chance(0.5) ? sums : steps), random);
  const netlist = lower(elaboration.graph, design);
  if (level === 'cell')
    breakCell(random.pick(random.pick(netlist.blocks.flatMap(({ leaves }) => leaves)).cells), random);
  const schedule = schedulePipeline(netlist, 0);
  return { design, elaboration, netlist, schedule, verilog: printVerilog(design, netlist, schedule, text).verilog };
}

describe.each(DESIGNS)('%s', (_, system, body) => {
  const text = `system S { ${system} }\ndesign d over S { ${body} }`;

  test('is proved by reasoning alone', () => {
    expect(
      outcomesOf(mutant(text, 'none', new Random(0)), ONLY_REASONING).filter((outcome) => !isProof(outcome)),
    ).toEqual([]);
  });

  test.each(['word', 'cell'] as const)('with a wrong %s is never proved', (level) => {
    let wrong = 0;
    for (let seed = 0; seed < MUTANTS || (wrong === 0 && seed < 50); seed++) {
      const subject = mutant(text, level, new Random(seed));
      const [truth, reasoned] = [outcomesOf(subject, { vectors: 0 }), outcomesOf(subject, ONLY_REASONING)];
      const falselyProved = reasoned.filter((outcome, block) => isProof(outcome) && truth[block] === 'failed');
      expect(falselyProved, `seed ${seed}`).toEqual([]);
      if (truth.includes('failed')) wrong++;
    }
    expect(wrong).toBeGreaterThan(0);
  });
});
