import { describe, expect, test } from 'vitest';
import { evaluateNetlist } from './evaluate';
import { Logic } from '../../server/src/circuit/logic';
import { addEndAround, addInvertedEndAround, addRows } from '../../server/src/circuit/parts/adders';

const ADDERS = {
  straight: { build: (logic, rows) => addRows(logic, rows), expected: (total, size) => total % size },
  'end-around': {
    build: (logic, rows) => addEndAround(logic, rows, true),
    expected: (total, size) => total % (size - 1n),
  },
  'inverted end-around': { build: addInvertedEndAround, expected: (total, size) => (total + 1n) % (size + 1n) },
};

/** Every pair for a narrow adder. For a wide one, a carry made or killed at each column and passed through the rest. */
function pairsFor(bits) {
  const size = 2n ** BigInt(bits);
  const all = Array.from({ length: bits <= 4 ? Number(size) : 0 }, (_, i) => BigInt(i));
  const columns = Array.from({ length: bits }, (_, i) => 2n ** BigInt(i));
  const chains = columns.flatMap((made, i) => {
    const killed = columns[(i * 7 + 3) % bits];
    return [
      [size - 1n, made],
      [size - 1n - killed, 0n],
      [size - 1n - killed, made],
    ];
  });
  return [...all.flatMap((a) => all.map((b) => [a, b])), ...chains, [size - 1n, 0n], [size - 1n, size - 1n]];
}

describe.each(Object.entries(ADDERS))('the %s adder', (_, { build, expected }) => {
  test.each(['speed', 'area'])('adds at every width and with uneven arrival, for %s', (goal) => {
    for (const bits of [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 16, 20, 23, 33, 40, 70]) {
      for (const arrival of [() => 0, (i) => 90 * Math.min(i, bits - i), (i) => ((i * 37) % 5) * 150]) {
        const logic = new Logic({ goal, target: 'asic' });
        const interval = { low: 0n, high: 0n };
        const rows = [0, 1].map(() => Array.from({ length: bits }, (_, i) => logic.newBit(arrival(i))));
        const outputs = [{ bits: build(logic, rows), interval }];
        const blocks = [{ leaves: logic.leaves, buffers: [] }];
        const netlist = {
          netCount: logic.netCount,
          inputs: rows.map((row) => ({ bits: row })),
          registers: [],
          blocks,
          outputs,
        };
        const wrong = pairsFor(bits).filter(
          ([a, b]) => evaluateNetlist(netlist, [a, b])[0] !== expected(a + b, 2n ** BigInt(bits)),
        );
        expect(wrong, `${bits} bits`).toEqual([]);
      }
    }
  });
});
