import { expect } from 'vitest';
import { baselineVerilog } from '../../bench/qor/baselines';
import { designOf, nameOf, sourceOf } from '../../bench/qor/blocks';
import { checkFunction, measureCircuit } from '../../bench/qor/meter';
import { readResults } from '../../bench/qor/results';
import { compileDesign } from '../../server/src/compiler/compile';
import { testWithFlow } from './tools';

const ALLOWED_GROWTH = 1.05;
const BLOCKS = [
  ['reference', 'speed', { kind: 'forward', bits: 32, moduli: [2047n] }],
  ['reference', 'speed', { kind: 'forward', bits: 32, moduli: [251n] }],
  ['reference', 'speed', { kind: 'multiply', moduli: [2047n] }],
  ['reference', 'speed', { kind: 'multiply', moduli: [251n] }],
  ['reference', 'speed', { kind: 'reverse', moduli: [2047n, 2048n, 2049n] }],
  ['reference', 'speed', { kind: 'reverse', moduli: [239n, 241n, 251n, 256n] }],
  ['published', 'speed', { kind: 'compare', moduli: [31n, 63n, 64n] }],
  ['area', 'area', { kind: 'reverse', moduli: [31n, 63n, 64n] }],
];

for (const [suite, goal, block] of BLOCKS) {
  testWithFlow(`${nameOf(block)} for ${goal} is within 5% of its recorded figure`, async (context) => {
    const source = sourceOf(block);
    const measured = await measureCircuit(compileDesign(designOf(source, { goal }), source), goal);
    context.skip(!process.env.CI && measured.tool !== 'Yosys 0.69', 'the recorded figures are those of Yosys 0.69');
    const recorded = readResults(suite).find((row) => row.block === nameOf(block) && row.version === goal);
    const merit = ({ area, delayPs }) => (goal === 'area' ? area : area * delayPs);
    expect(merit(measured) / merit(recorded)).toBeLessThanOrEqual(ALLOWED_GROWTH);
  });
}

testWithFlow('the benchmark refuses to measure a wrong circuit', async () => {
  const block = { kind: 'multiply', moduli: [251n] };
  const design = designOf(sourceOf(block));
  const verilog = baselineVerilog(block, design, 'hand');
  await checkFunction({ design, verilog, latency: 0 });
  const wrong = verilog.replace("3'd5 *", "3'd6 *");
  await expect(measureCircuit({ design, verilog: wrong, latency: 0 }, 'speed')).rejects.toThrow('wrong function');
});
