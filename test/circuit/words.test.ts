import { expect, test } from 'vitest';
import { evaluateNetlist } from './evaluate';
import { lower } from '../../server/src/circuit/lower';
import { evaluateGraph } from '../../server/src/graph/evaluate';
import { WordGraph } from '../../server/src/graph/graph';
import { term } from '../../server/src/graph/word';

const floor = (a, d) => (a - (((a % d) + d) % d)) / d;

/** Of a in -9..20, b in 0..12 and c in 0..2. */
const CASES = [
  ['less', (g, a, b) => g.less('', a, b), (a, b) => a < b],
  ['less than a constant', (g, a) => g.less('', a, g.constant(-3n)), (a) => a < -3n],
  ['equal', (g, a, b) => g.equal('', a, b), (a, b) => a === b],
  ['shift', (g, a) => g.shiftRight('', a, 2), (a) => floor(a, 4n)],
  ['shift past the sign', (g, a) => g.shiftRight('', a, 9), (a) => floor(a, 512n)],
  ['field', (g, a) => g.field('', a, 3, 4), (a) => (floor(a, 8n) + 16n) % 16n],
  ['quotient', (g, a) => g.quotient('', a, 7n), (a) => floor(a, 7n)],
  ['select', (g, a, b, c) => g.select('', c, [a, b, g.constant(-40n)]), (a, b, c) => [a, b, -40n][Number(c)]],
  ['table', (g, a, _, c) => g.table('', [a, c], (x, y) => x * x - 50n * y), (a, _, c) => a * a - 50n * c],
  [
    'a table that joins a modular sum',
    (g, a, b) =>
      g.sumMod(
        '',
        [
          term(
            -3n,
            g.table('', [b], (x) => x ** 3n - 99n),
          ),
          term(1n, a),
        ],
        1009n,
      ),
    (a, b) => (a - 3n * (b ** 3n - 99n) + 10090n) % 1009n,
  ],
  [
    'one of several',
    (g, a, b, c) =>
      g.oneHot(
        '',
        [a, b].map((value, i) => ({ when: g.equal('', c, g.constant(BigInt(i))), value })),
      ),
    (a, b, c) => [a, b, 0n][Number(c)],
  ],
  [
    'logic',
    (g, a, b, c) =>
      g.parity('', [g.all('', [g.less('', a, b), g.less('', c, b)]), g.not('', g.any('', [g.equal('', b, c)]))]),
    (a, b, c) => (a < b && c < b) !== (b !== c),
  ],
];

test.each(CASES)('%s is the same as numbers and as gates', (_, build, expected) => {
  const graph = new WordGraph();
  const ranges = [
    [-9n, 20n],
    [0n, 12n],
    [0n, 2n],
  ];
  const inputs = ranges.map(([low, high], i) => graph.input(`x${i}`, { low, high }));
  const result = build(graph, ...inputs);
  graph.output('y', result);
  const netlist = lower(graph, { goal: 'speed', target: 'asic' });
  for (let a = -9n; a <= 20n; a++) {
    for (let b = 0n; b <= 12n; b++) {
      for (let c = 0n; c <= 2n; c++) {
        const traced = evaluateGraph(graph, new Map([a, b, c].map((value, i) => [inputs[i], value])))[result.id];
        const right = BigInt(expected(a, b, c));
        expect([traced, ...evaluateNetlist(netlist, [a, b, c])], `${a}, ${b}, ${c}`).toEqual([right, right]);
      }
    }
  }
});

test('a broken promise has no value, and does no harm where it is not selected', () => {
  const graph = new WordGraph();
  const x = graph.input('x', { low: 0n, high: 15n });
  const small = graph.within('small', x, { low: 0n, high: 3n });
  const chosen = graph.select('y', graph.less('', x, graph.constant(4n)), [graph.constant(0n), small]);
  const values = evaluateGraph(graph, new Map([[x, 9n]]));
  expect([values[small.id], values[chosen.id]]).toEqual([undefined, 0n]);
});
