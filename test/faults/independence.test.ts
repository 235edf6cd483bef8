import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cellsOf, netOf } from '../../server/src/circuit/netlist';
import { applicableMethods } from '../../server/src/methods/catalog';
import { runTool } from '../../server/src/tools/process';
import { requireProgram } from '../../server/src/tools/programs';
import { scratch } from '../support/cli';
import { designsOf } from '../support/simulate';
import { testWith } from '../support/tools';
import { compile } from './gates';

/** For each group of nets, all that it depends on but the sources, which have no entry in `readBy`. */
function conesOf<Net>(groups: Net[][], readBy: Map<Net, Net[]>) {
  return groups.map((nets) => {
    const cone = new Set(nets.filter((net) => readBy.has(net)));
    for (const net of cone) for (const read of readBy.get(net)) if (readBy.has(read)) cone.add(read);
    return cone;
  });
}

function sharedNets<Net>(cones: Set<Net>[]) {
  expect(Math.max(...cones.map(({ size }) => size))).toBeGreaterThan(10);
  return cones.reduce((total, { size }) => total + size, 0) - new Set(cones.flatMap((cone) => [...cone])).size;
}

/** Gates and registers that more than one of the corrector's inputs depend on. */
function sharedBeforeCorrector({ netlist }) {
  const readBy = new Map<number, number[]>();
  for (const { inputs, outputs } of netlist.blocks.flatMap(cellsOf)) {
    for (const bit of outputs) readBy.set(netOf(bit), inputs.map(netOf));
  }
  for (const { state, next } of netlist.registers)
    state.bits.forEach((bit, i) => readBy.set(netOf(bit), [netOf(next[i])]));
  const { inputs } = netlist.blocks.find(({ origin }) => origin.role === 'decode');
  expect(inputs).toHaveLength(5);
  return sharedNets(
    conesOf(
      inputs.map(({ bits }) => bits.map(netOf)),
      readBy,
    ),
  );
}

// 7 and 9 have periods that divide 6, and `tiny` is its own residue in every channel: both invite sharing.
const SYSTEM = 'system S { moduli 7, 8, 9; redundant 11, 13 }\n';
const filter = (value: string) =>
  `${SYSTEM}design d over S { use forward = table; use multiply = fold; use correct = projection_fractional; in x: u8; in tiny: u2; out y = correct(${value}) }`;
const FILTER = filter('x + tiny * delay(tiny, 1) * delay(tiny, 2) + 2 * tiny ** 2');
const [{ system }] = designsOf(FILTER);

test.each([
  ...applicableMethods('forward', { system }).map(({ name }) => ({ methods: { forward: name } })),
  ...applicableMethods('multiply', { system }).map(({ name }) => ({ methods: { multiply: name } })),
  { goal: 'area' },
  { target: 'fpga' },
])('from the inputs to the corrector, channels share no gate and no register: %j', (overrides) => {
  expect(sharedBeforeCorrector(compile(FILTER, overrides))).toBe(0);
});

test('the check sees the logic that a division shares', () => {
  expect(sharedBeforeCorrector(compile(filter('(x + tiny) / 3')))).toBeGreaterThan(0);
});

/** Cells that more than one channel of the output depends on, after Yosys has flattened and optimized the design. */
async function sharedAfterSynthesis(verilog: string, flags: string) {
  const cwd = scratch({ 'd.v': verilog });
  const flatten = 'setattr -mod -unset keep_hierarchy; flatten; opt_clean';
  const script = `read_verilog ${flags} d.v; synth -flatten -top d; ${flatten}; write_json d.json`;
  await runTool(requireProgram('yosys'), ['-q', '-p', script], { cwd });
  const { cells, ports, netnames } = JSON.parse(readFileSync(path.join(cwd, 'd.json'), 'utf8')).modules.d;
  const readBy = new Map();
  for (const { connections, port_directions: directions } of Object.values<Record<string, object>>(cells)) {
    const bitsOf = (direction: string) =>
      Object.keys(connections).flatMap((port) => (directions[port] === direction ? connections[port] : []));
    for (const bit of bitsOf('output')) readBy.set(bit, bitsOf('input'));
  }
  // The valid bits and the registers of the binary inputs come before the channels.
  for (const name of Object.keys(netnames).filter((name) => /^(valid|(x|tiny)_s\d)$/.test(name))) {
    for (const bit of netnames[name].bits) readBy.delete(bit);
  }
  return sharedNets(
    conesOf(
      [0, 1, 2, 3, 4].map((channel) => ports[`y_r${channel}`].bits),
      readBy,
    ),
  );
}

testWith('yosys', 'Yosys merges channels, unless RNS_KEEP_CHANNELS is defined', async () => {
  const body = 'in x: u8; in tiny: u2; out y: rns = x + tiny * delay(tiny, 1) + delay(tiny, 2)';
  for (const stages of [0, 3]) {
    const { verilog } = compile(`${SYSTEM}design d over S { pipeline ${stages}; ${body} }`);
    expect(await sharedAfterSynthesis(verilog, '')).toBeGreaterThan(0);
    expect(await sharedAfterSynthesis(verilog, '-DRNS_KEEP_CHANNELS')).toBe(0);
  }
});
