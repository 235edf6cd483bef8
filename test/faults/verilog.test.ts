import { expect, test } from 'vitest';
import { simulate } from '../../server/src/tools/simulate';
import { lintVerilog } from '../support/lint';
import { hasTool, testWith } from '../support/tools';
import { compileAll } from './gates';
import { decoderText, METHOD_NAMES, systemText } from './oracle';

const TEXT = [
  systemText({ working: [3, 4], redundant: [5, 7], signed: true }, 'Signed'),
  systemText({ working: [3, 4, 5], redundant: [23], trusted: true, range: [7, 50] }, 'Trusted'),
  ...METHOD_NAMES.flatMap((method) => [
    decoderText(method, 'u4', `${method}_erasures`, 'Signed'),
    decoderText(method, undefined, `${method}_trusted`, 'Trusted').replace('in x', 'pipeline 2; in x'),
  ]),
  decoderText('serial', 0b0110, 'one_projection', 'Signed'),
  decoderText('serial', 0b1110, 'no_projection', 'Signed'),
  'design overflow over Signed { in a, b: s4; out y = overflows(a * b) }',
].join('');
const circuits = compileAll(TEXT);

test('the Verilog of each method agrees with the model, on faulty words too', async () => {
  const verdicts = await simulate(hasTool('icarus') ? 'icarus' : 'builtin', circuits, { vectors: 150 });
  expect(verdicts).toHaveLength(13);
  expect(verdicts.filter(({ passed }) => !passed)).toEqual([]);
});

testWith('verilator', 'the Verilog of each method is clean under lint', async () => {
  expect(await lintVerilog(circuits.map(({ verilog }) => verilog))).toBe('');
});
