import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { GateCircuit, LANES } from '../../server/src/simulation/gate-circuit';
import { Random } from '../../server/src/simulation/random';
import { loadGates } from '../../server/src/tools/simulators/load-gates';
import { benchOf } from '../../server/src/verilog/testbench-format';
import { ROOT } from '../support/cli';
import { compileAll } from './gates';
import { upTo } from './oracle';

const FILE = readFileSync(path.join(ROOT, 'media/icon.png'));
const WIDTHS = [8, 8, 8, 9, 9, 9];
const UNSIGNED = { signed: false };

let encoder: GateCircuit;
let decoder: GateCircuit;
let latency: number;
/** What each store keeps. */
let stores: bigint[][];

/** Each takes its pins' values as columns, and gives columns back. */
function run(circuit: GateCircuit, clocks: number, inputs: [string, number, bigint[]][], outputs: [string, number][]) {
  const count = inputs[0][2].length;
  const columns = outputs.map((): bigint[] => []);
  for (let first = 0; first < count; first += LANES) {
    for (const [name, width, values] of inputs)
      circuit.drive(circuit.inputBits(name, width), values.slice(first, first + LANES));
    circuit.settle();
    for (let clock = 0; clock < clocks; clock++) {
      circuit.clock();
      circuit.settle();
    }
    outputs.forEach(([name, width], i) => {
      const bits = circuit.outputBits(name, width);
      columns[i].push(...upTo(Math.min(LANES, count - first)).map((lane) => circuit.read(bits, lane, UNSIGNED)));
    });
  }
  return columns;
}

function rebuild(shares: bigint[][], lost: number) {
  const pins = shares.map((values, i): [string, number, bigint[]] => [`shares_r${i}`, WIDTHS[i], values]);
  const masks = shares[0].map(() => BigInt(lost));
  const [data, rewrite, failed] = run(
    decoder,
    latency,
    [...pins, ['lost', 6, masks]],
    [
      ['data', 32],
      ['rewrite', 6],
      ['failed', 1],
    ],
  );
  const bytes = Buffer.from(Uint32Array.from(data, Number).buffer).subarray(0, FILE.length);
  return {
    isSame: bytes.equals(FILE),
    rewrite: Number(rewrite.reduce((a, b) => a | b)),
    failed: new Set(failed.map(Boolean)),
  };
}

function spoiled(...channels: number[]) {
  const random = new Random(channels[0]);
  return stores.map((values, i) => (channels.includes(i) ? values.map(() => random.bits(WIDTHS[i])) : values));
}

beforeAll(async () => {
  const circuits = compileAll(readFileSync(path.join(ROOT, 'examples/storage_codec.rns'), 'utf8'));
  const jobs = circuits.map(({ design, verilog, latency }) => ({ verilog, bench: benchOf(design, latency) }));
  [encoder, decoder] = (await loadGates(jobs, {})).map((gates) => new GateCircuit(gates));
  latency = circuits[1].latency;
  const words = new Uint32Array(Math.ceil(FILE.length / 4));
  FILE.copy(Buffer.from(words.buffer));
  stores = run(
    encoder,
    0,
    [['data', 32, Array.from(words, BigInt)]],
    WIDTHS.map((width, i) => [`shares_r${i}`, width]),
  );
});

test('a file comes back from the Verilog of the encoder and the decoder', () => {
  expect(FILE.length).toBeGreaterThan(1000);
  expect(rebuild(stores, 0)).toEqual({ isSame: true, rewrite: 0, failed: new Set([false]) });
});

test.each(upTo(6))('it comes back with share %i corrupted, or lost', (share) => {
  const expected = { isSame: true, rewrite: 1 << share, failed: new Set([false]) };
  expect(rebuild(spoiled(share), 0)).toEqual(expected);
  expect(rebuild(spoiled(share), 1 << share)).toEqual(expected);
});

test('it comes back with two shares lost, and with three the decoder says that it cannot', () => {
  expect(rebuild(spoiled(3, 5), 0b101000)).toEqual({ isSame: true, rewrite: 0b101000, failed: new Set([false]) });
  expect(rebuild(spoiled(0, 3, 5), 0b101001)).toEqual({ isSame: false, rewrite: 0, failed: new Set([true]) });
});
