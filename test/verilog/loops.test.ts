import { expect, test } from 'vitest';
import { lower } from '../../server/src/circuit/lower';
import { schedulePipeline } from '../../server/src/circuit/pipeline/schedule';
import { WordGraph } from '../../server/src/graph/graph';
import { evaluateLoops } from '../../server/src/graph/loops';
import { term, type Word } from '../../server/src/graph/word';
import { below } from '../../server/src/math/interval';
import { simulate } from '../../server/src/tools/simulate';
import { printVerilog } from '../../server/src/verilog/print';
import { lintVerilog } from '../support/lint';
import { designsOf } from '../support/simulate';
import { testWith } from '../support/tools';

/** Floor division by counting the multiples of the divisor, one a clock. `done` does not read the count. */
function slowQuotient(graph: WordGraph, dividend: Word, divisor: bigint): Word {
  const count = graph.register('count', below(dividend.interval.high / divisor + 1n), 0n);
  const multiple = graph.register('multiple', below(dividend.interval.high + divisor + 1n), divisor);
  return graph.inBlock({ name: 'divide', role: 'divide' }, () => {
    count.next = graph.sum('', [term(1n, count.state), term(1n)], count.state.interval);
    multiple.next = graph.sum('', [term(1n, multiple.state), term(divisor)], multiple.state.interval);
    count.done = multiple.done = graph.less('done', dividend, multiple.state);
    return graph.within('quotient', count.state, count.state.interval);
  });
}

/** y = x * x / 40 / 3 + the x before, with the second loop reading the first. */
function twoLoops(): WordGraph {
  const graph = new WordGraph();
  const x = graph.input('x', below(16n));
  const before = graph.register('before', x.interval, 0n);
  before.next = x;
  const square = graph.inBlock({ name: 'square', role: 'product' }, () => graph.sum('', [term(1n, x, x)]));
  const quotient = slowQuotient(graph, slowQuotient(graph, square, 40n), 3n);
  const add = () => graph.sum('', [term(1n, quotient), term(1n, before.state)]);
  graph.output('y', graph.inBlock({ name: 'y', role: 'sum' }, add));
  return graph;
}

const circuits = [1, 2, 6].map((latency) => {
  const text = `system S { moduli 15, 16, 17 }
    design slow${latency} over S { interface stream; pipeline ${latency}; in x: u4; out y = x * x / 40 / 3 + delay(x, 1) }`;
  // The testbench lets a design with this method take extra clocks.
  const design = { ...designsOf(text)[0], methods: { correct: 'serial' } };
  const netlist = lower(twoLoops(), design);
  return { design, latency, ...printVerilog(design, netlist, schedulePipeline(netlist, latency), text) };
});

test('loops take one step a clock, in turn', () => {
  const graph = twoLoops();
  const given = new Map([
    [graph.inputs[0], 13n],
    [graph.registers[0].state, 2n],
  ]);
  const results = evaluateLoops(graph, given).map((values) => values[graph.outputs[0].word.id]);
  expect(results).toEqual([2n, 2n, 2n, 2n, 2n, 3n]);
});

testWith('icarus', 'a stream waits for its loops, under back-pressure and reset', async () => {
  const verdicts = await simulate('icarus', circuits, { vectors: 400 });
  expect(verdicts.map(({ passed, failures }) => ({ passed, failures }))).toEqual(
    circuits.map(() => ({ passed: true, failures: [] })),
  );
});

testWith('verilator', 'loops are clean Verilog', async () => {
  expect(await lintVerilog(circuits.map(({ verilog }) => verilog))).toBe('');
});
