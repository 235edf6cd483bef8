import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellsOf, netOf, type Cell, type Netlist } from '../../server/src/circuit/netlist';
import { components } from '../../server/src/circuit/pipeline/components';
import { loadDelays } from '../../server/src/circuit/pipeline/loads';
import { schedulePipeline } from '../../server/src/circuit/pipeline/schedule';
import { outputTimes } from '../../server/src/circuit/timing';
import { compileDesign } from '../../server/src/compiler/compile';
import { BOOL } from '../../server/src/math/interval';
import { designsOf } from '../support/simulate';

const INPUTS = 3;
const SHAPES = { and: [2, 1], xor: [2, 1], mux: [3, 1], full_adder: [3, 2] };

/** Random gates, each reading earlier nets. Every net that no gate reads is an output. */
const netlists = fc
  .array(fc.tuple(fc.constantFrom(...Object.keys(SHAPES)), fc.array(fc.nat(4), { minLength: 3, maxLength: 3 })), {
    minLength: 2,
    maxLength: 7,
  })
  .map((gates): Netlist => {
    let netCount = 1 + INPUTS;
    const cells = gates.map(([kind, back]) => {
      const inputs = back.slice(0, SHAPES[kind][0]).map((steps) => 2 * Math.max(1, netCount - 1 - steps));
      return { kind, inputs, outputs: Array.from({ length: SHAPES[kind][1] }, () => 2 * netCount++) } as Cell;
    });
    const wire = (bits) => ({ name: 'w', bits, interval: BOOL });
    const unread = cells.flatMap((c) => c.outputs).filter((bit) => !cells.some((c) => c.inputs.includes(bit)));
    const leaf = { name: 'leaf', kind: 'leaf', contract: '', inputs: [], outputs: [], cells };
    const block = { origin: { name: 'b', role: 'b' }, inputs: [], leaves: [leaf], steps: [], buffers: [], outputs: [] };
    return { netCount, inputs: [wire([2, 4, 6])], registers: [], blocks: [block], outputs: [wire(unread)] };
  });

/** The longest stage and the flip-flops of an assignment of nets to stages; undefined if a value would go back. */
function measure(netlist: Netlist, stageOf: ArrayLike<number>, latency: number) {
  const times = new Float64Array(netlist.netCount);
  const last = Array.from(stageOf);
  const loads = loadDelays(netlist);
  for (const cell of netlist.blocks.flatMap(cellsOf)) {
    const stage = stageOf[netOf(cell.outputs[0])];
    if (cell.inputs.some((bit) => stageOf[netOf(bit)] > stage)) return undefined;
    const timeOf = (bit) =>
      (stageOf[netOf(bit)] === stage ? times[netOf(bit)] : 0) + (cell.kind === 'buffer' ? 0 : loads[netOf(bit)]);
    outputTimes(cell, timeOf).forEach((time, i) => (times[netOf(cell.outputs[i])] = time));
    for (const bit of cell.inputs) last[netOf(bit)] = Math.max(last[netOf(bit)], stage);
  }
  for (const { state, next } of netlist.registers) {
    const stage = stageOf[netOf(state.bits[0])];
    if (next.some((bit) => stageOf[netOf(bit)] > stage)) return undefined;
    for (const bit of next) last[netOf(bit)] = Math.max(last[netOf(bit)], stage);
  }
  for (const bit of netlist.outputs.flatMap(({ bits }) => bits)) last[netOf(bit)] = latency;
  const flipFlops = last.reduce((total, stage, net) => (net === 0 ? 0 : total + stage - stageOf[net]), 0);
  return { longest: times.reduce((a, b) => Math.max(a, b)), flipFlops };
}

function everyAssignment(netlist: Netlist, latency: number) {
  const cells = netlist.blocks.flatMap(cellsOf);
  return Array.from({ length: (latency + 1) ** cells.length }, (_, code) => {
    const stageOf = new Array(netlist.netCount).fill(0);
    cells.forEach(({ outputs }, i) => {
      for (const bit of outputs) stageOf[netOf(bit)] = Math.floor(code / (latency + 1) ** i) % (latency + 1);
    });
    return measure(netlist, stageOf, latency);
  }).filter((result) => result !== undefined);
}

function compile(body: string) {
  const text = `system S { moduli 251, 255, 256; signed }\ndesign d over S {\n${body}\n}`;
  return compileDesign(designsOf(text)[0], text);
}

const fir = (pipeline: number) =>
  compile(`pipeline ${pipeline}; in x: s10; out y = sum((37 * i - 90) * delay(x, i) for i in 0..7)`);

describe('against every way to place the registers', () => {
  test.each([1, 2])('%i cuts give the least period', (latency) => {
    fc.assert(
      fc.property(netlists, (netlist) => {
        const schedule = schedulePipeline(netlist, latency);
        const ours = measure(netlist, schedule.stageOf, latency);
        const least = Math.min(...everyAssignment(netlist, latency).map(({ longest }) => longest));
        expect(ours.longest).toBeLessThanOrEqual(least * 1.005 + 1);
        expect(schedule.flipFlops).toBe(ours.flipFlops);
      }),
      { seed: 5, numRuns: 80 },
    );
  });

  test('a cut that shortens the period has the fewest flip-flops for it', () => {
    fc.assert(
      fc.property(netlists, (netlist) => {
        const ours = measure(netlist, schedulePipeline(netlist, 1).stageOf, 1);
        fc.pre(ours.longest < measure(netlist, new Int32Array(netlist.netCount), 1).longest);
        const asFast = everyAssignment(netlist, 1).filter(({ longest }) => longest <= ours.longest);
        expect(ours.flipFlops).toBe(Math.min(...asFast.map(({ flipFlops }) => flipFlops)));
      }),
      { seed: 6, numRuns: 200 },
    );
  });
});

describe('a pipelined design', () => {
  test('has stages of nearly equal length', () => {
    const whole = fir(0);
    const { netlist, schedule } = fir(4);
    const longest = measure(netlist, schedule.stageOf, 4).longest;
    expect(longest).toBeLessThan(0.24 * measure(whole.netlist, whole.schedule.stageOf, 0).longest);
    expect(schedule.slowestLoop).toBeUndefined();
  });

  test('is cut inside its leaves', () => {
    const { netlist, schedule } = fir(4);
    const stagesIn = ({ cells }) => new Set(cells.map(({ outputs }) => schedule.stageOf[netOf(outputs[0])])).size;
    expect(netlist.blocks.flatMap(({ leaves }) => leaves).some((leaf) => stagesIn(leaf) > 1)).toBe(true);
  });

  test('puts cuts that gain nothing where the design is narrowest', () => {
    const { schedule } = compile('pipeline 200; in a, b: u8; out y = a * b > 100');
    const { schedule: longer } = compile('pipeline 210; in a, b: u8; out y = a * b > 100');
    expect(longer.flipFlops - schedule.flipFlops).toBe(10);
  });

  const accumulator = (pipeline: number) =>
    compile(`pipeline ${pipeline}; in a, b: u8; reg acc: s23 = 0; next acc = assume(acc + a * b, s23); out y = acc`);

  test('reports the loop that limits its clock', () => {
    const { timing } = accumulator(12).report;
    expect(timing.loop).toMatchObject({ limitsClock: true, periodPs: timing.periodPs });
    expect(timing.loop.registers[0]).toMatch(/^acc_r\d$/);
    expect(accumulator(1).report.timing.loop.limitsClock).toBe(false);
  });

  test('keeps products out of a loop', () => {
    const loopPeriod = (pipeline: number) => Number(accumulator(pipeline).report.timing.loop.periodPs);
    expect(loopPeriod(12)).toBeLessThan(0.7 * loopPeriod(0));
  });
});

describe('components', () => {
  test('come after what they depend on', () => {
    const dependencies = [[1], [2], [1, 3], [], [0, 4]];
    expect(components(5, (node) => dependencies[node])).toEqual([[3], [1, 2], [0], [4]]);
  });

  test('may be longer than the call stack is deep', () => {
    expect(components(100_000, (node) => [(node + 1) % 100_000])).toHaveLength(1);
  });
});
