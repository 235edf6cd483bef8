import { describe, expect, test } from 'vitest';
import { netOf } from '../../server/src/circuit/netlist';
import { injectFaults } from '../../server/src/faults/campaign';
import { FaultyCircuit } from '../../server/src/faults/faulty-circuit';
import { LANES, putInLane, valueInLane, WORDS } from '../../server/src/faults/lanes';
import { coverageOf, injectionsIn, rowsOf, totalOf } from '../../server/src/faults/report';
import { memoryOf } from '../../server/src/faults/samples';
import { Model } from '../../server/src/model/model';
import { Random } from '../../server/src/simulation/random';
import { designsOf } from '../support/simulate';
import { compile } from './gates';
import { upTo } from './oracle';

const SYSTEM = 'system S { moduli 7, 8, 9; redundant 11, 13; corrects 1 }\n';
/** Named methods spare the search of `auto`. */
const methodsFor = (body: string) =>
  `use forward = table; use multiply = fold; use reverse = crt; ${body.includes('use correct') || !/correct|faulty/.test(body) ? '' : 'use correct = projection_fractional; '}`;
const design = (body: string, system = SYSTEM) => `${system}design d over S { ${methodsFor(body)}${body} }`;
const MAC = 'in a, b: u4; in c: u8; let v = a * b + c';
const FILTER = 'in x: u5; let v = 3 * x + 5 * delay(x, 1) + 7 * delay(x, 3)';
const SUMS = 'in x: u4; in clear: bool; reg v: 0..400 = 0; next v = assume((clear ? 0 : v) + x, 0..400)';

function campaign(text: string, options = {}) {
  const result = injectFaults(compile(text), { injections: 4000, seed: 1, ...options });
  const rows = rowsOf(result);
  const inside = totalOf(rows.filter(({ isGuaranteed }) => isGuaranteed));
  const row = (name: string) => totalOf(rows.filter((other) => other.name === name || other.role === name));
  return { result, inside, row, ...coverageOf(result) };
}

describe('the simulator', () => {
  const planesOf = (wires, lanes: bigint[][]) =>
    wires.map(({ bits }, pin) => {
      const planes = new Int32Array(bits.length * WORDS);
      lanes.forEach((sample, lane) => putInLane(planes, lane, sample[pin]));
      return planes;
    });
  const outputsIn = (circuit, netlist, lane) =>
    netlist.outputs.map(({ bits, interval }) => valueInLane(circuit.read(bits), lane, interval.low < 0n));

  test.each([
    `pipeline 3; ${FILTER}; out y = correct(v)`,
    `target fpga; pipeline 2; in a, b: s4; in c: u3; out y = binary(c - a * b - 5 * a); out z = correct(a * a + 99)`,
    `interface stream; use correct = serial; in a: u3; in b: u4; let w = S(a, 1, 1, b, 1); out y = correct(w); out m = fault_mask(S(1, a, 1, 1, 1), fault_mask(w))`,
  ])('agrees with the model in every lane: %s', (body) => {
    const { design: checked, netlist, schedule } = compile(design(body));
    const [circuit, random] = [new FaultyCircuit(netlist, schedule), new Random(2)];
    const models = upTo(LANES).map(() => new Model(checked));
    for (let step = 0; step < 5; step++) {
      const samples = models.map(() => checked.inputs.map(({ interval }) => random.within(interval)));
      circuit.step(planesOf(netlist.inputs, samples));
      const expected = models.map((model, lane) => model.step(samples[lane]).outputs);
      expect(models.map((_, lane) => outputsIn(circuit, netlist, lane))).toEqual(expected);
    }
  });

  test('a flip lasts as long as its register holds it, a stuck bit until it is repaired, each in its own lane', () => {
    const { netlist, schedule } = compile(design('in x: u4; out y = binary(delay(x, 2))'));
    const circuit = new FaultyCircuit(netlist, schedule);
    const inputs = planesOf(netlist.inputs, Array(LANES).fill([5n]));
    const run = (lane: number) =>
      upTo(4).map(() => (circuit.step(inputs), [lane, 0].map((l) => outputsIn(circuit, netlist, l)).join()));
    run(0);
    circuit.flip(netOf(netlist.registers[0].state.bits[1]), 0, 40);
    expect(run(40)).toEqual(['5,5', '7,5', '5,5', '5,5']);
    circuit.force(netOf(netlist.inputs[0].bits[0]), 7, 1 << 31, 0);
    expect(run(255)).toEqual(['5,5', '5,5', '4,5', '4,5']);
    circuit.repair();
    expect(run(255)).toEqual(['4,5', '4,5', '5,5', '5,5']);
  });
});

describe.each([
  ['combinational', MAC],
  ['clocked', FILTER],
  ['with feedback and an assumption', SUMS],
  ['pipelined', `pipeline 5; ${FILTER}`],
  ['a stream', `interface stream; pipeline 2; use correct = serial; ${MAC}`],
  ['for an FPGA', `target fpga; pipeline 2; use correct = syndrome; ${MAC}`],
])('a design that is %s', (_, body) => {
  test('has no silent error inside the channels with `correct`, but has some in its corrector and its inputs', () => {
    const { inside, row, covered, escaped, result } = campaign(design(`${body}; out y = correct(v)`));
    expect(injectionsIn(totalOf(result.targets))).toBe(4000);
    expect([inside.silent, inside.detected, escaped, covered]).toEqual([0, 0, 0, injectionsIn(inside)]);
    for (const count of [inside.corrected, inside.masked, row('decode').silent, row('input').silent]) {
      expect(count).toBeGreaterThan(0);
    }
    expect(row('2 channels at once').silent).toBeGreaterThan(0);
  });

  test('has silent errors in its channels without it', () => {
    const { inside, escaped } = campaign(design(`${body}; out y = v`));
    expect(escaped).toBeGreaterThan(200);
    expect([inside.silent, inside.corrected, inside.detected]).toEqual([escaped, 0, 0]);
  });
});

describe('the verdict', () => {
  test.each([0, 2, 3, 5])('`faulty` alone detects one channel and two, with pipeline %i', (stages) => {
    const { inside, result, row } = campaign(design(`pipeline ${stages}; ${MAC}; out y = v; out bad = faulty(v)`));
    expect(result.guarantee).toEqual({ corrects: 1, detects: 2 });
    expect([inside.silent, inside.corrected]).toEqual([0, 0]);
    expect(row('2 channels at once').detected).toBeGreaterThan(0);
    expect(row('reverse').silent).toBeGreaterThan(0);
  });

  test('a flag that only steers an output counts, and a count of flags is no data', () => {
    expect(campaign(design(`${MAC}; out y = faulty(v) ? 0 : correct(v)`)).inside).toMatchObject({ silent: 0 });
    expect(campaign(design(`${MAC}; out y = binary(faulty(v) ? 0 : v)`)).inside).toMatchObject({
      silent: 0,
      corrected: 0,
    });
    const counter = 'reg seen: bool = false; next seen = seen || faulty(v); out ever = seen';
    const { inside } = campaign(design(`${MAC}; out y = correct(v); ${counter}`), { kinds: ['stuck'] });
    expect(inside.silent).toBe(0);
    expect(inside.corrected).toBeGreaterThan(inside.detected);
  });

  test('a comparison before the correction lets faults through, as do channels after the check', () => {
    expect(campaign(design(`${MAC}; out y = faulty(v) ? 0 : v`)).escaped).toBeGreaterThan(0);
    expect(campaign(design(`${MAC}; out y = correct(v < 200 ? v : 0)`)).escaped).toBeGreaterThan(0);
  });

  test('a raised flag does not excuse a corrector that is wrong', () => {
    const circuit = compile(design(`${MAC}; out y = correct(v); out bad = faulty(v)`));
    const { system } = circuit.design;
    const overclaimed = { ...system, redundancy: { ...system.redundancy, distance: 5, corrects: 2 } };
    const result = injectFaults(
      { ...circuit, design: { ...circuit.design, system: overclaimed } },
      { injections: 2000, seed: 1 },
    );
    const failed = result.targets.filter(({ escaped }) => escaped > 0);
    expect(failed.map(({ target }) => target)).toMatchObject([{ kind: 'channel', count: 2 }]);
  });

  test('a trusted channel is outside the guarantee', () => {
    const system = 'system S { moduli 7, 8, 9; redundant trusted 73; corrects 1 }\n';
    const { row, escaped, covered } = campaign(design(`${MAC}; out y = correct(v)`, system));
    expect(row('channel 3 (mod 73)').silent).toBeGreaterThan(0);
    expect([escaped, covered > 1000]).toEqual([0, true]);
  });

  test('a code of distance 5 is held to two channels at once', () => {
    const system = 'system S { moduli 3, 4; redundant 5, 7, 11, 13; corrects 2 }\n';
    const { row, escaped } = campaign(design('in a, b: 0..3; out y = correct(a * b)', system));
    expect(row('2 channels at once')).toMatchObject({ silent: 0, detected: 0 });
    expect([escaped, row('3 channels at once').silent > 0]).toEqual([0, true]);
  });

  test('residue outputs count as what their reader can repair', () => {
    const { inside, row } = campaign(design(`${MAC}; out y: rns = v`));
    expect([inside.silent, inside.detected, inside.corrected > 0]).toEqual([0, 0, true]);
    expect(row('input').silent).toBeGreaterThan(0);
  });

  test('erasures are avoided where the mask is an input, and lower the guarantee where it is constant', () => {
    const variable = campaign(design('in x: rns; in lost: u5; out y = correct(x, lost)'));
    expect([variable.result.guarantee, variable.escaped]).toEqual([{ corrects: 1, detects: 1 }, 0]);
    expect(variable.row('2 channels at once').silent).toBeGreaterThan(
      0.7 * injectionsIn(variable.row('2 channels at once')),
    );
    const constant = campaign(design('in x: rns; out y = correct(x, 1); out bad = uncorrectable(x, 1)'));
    expect([constant.result.guarantee, constant.escaped]).toEqual([{ corrects: 0, detects: 1 }, 0]);
  });

  test('a word that is faulty before the injection is not held to the guarantee', () => {
    const input = [[[1n, 1n, 1n, 1n, 5n]]];
    const { inside, covered } = campaign(design('in x: rns; out y = correct(x)'), { input });
    expect([inside.silent > 0, covered]).toEqual([true, 0]);
  });

  test('a fault that hides an overflow is silent, and no run that overflows is held to the guarantee', () => {
    const { inside, row, covered, escaped } = campaign(design('in a, b: u6; out y = overflows(a * b)'));
    expect([row('input').silent > 0, inside.detected > 0, escaped]).toEqual([true, true, 0]);
    expect(covered).toBeLessThan(injectionsIn(inside));
  });

  test('a system without redundant moduli guarantees nothing', () => {
    const { result, covered, row } = campaign(design(`${MAC}; out y = v`, 'system S { moduli 7, 8, 9 }\n'));
    expect([result.guarantee, covered, row('channel').silent > 0]).toEqual([undefined, 0, true]);
  });
});

test('a seed gives one result, and another seed another', () => {
  const circuit = compile(design(`pipeline 1; ${MAC}; out y = correct(v)`));
  const [first, again, other] = [3, 3, 4].map((seed) => rowsOf(injectFaults(circuit, { injections: 1000, seed })));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  [MAC, 0],
  [FILTER, 3],
  [SUMS, 1],
  ['in x, z: u4; let v = delay(x, 2) + delay(z, 2)', 2],
])('a fault is watched until it has left the registers: %s', (body, memory) => {
  expect(memoryOf(designsOf(design(`${body}; out y = correct(v)`))[0])).toBe(memory);
});
