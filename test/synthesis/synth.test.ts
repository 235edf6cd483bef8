import { expect, test } from 'vitest';
import { inPlainBinary } from '../../server/src/compiler/plain-binary';
import { compileDesign } from '../../server/src/compiler/compile';
import { simulate } from '../../server/src/tools/simulate';
import { chooseSimulator } from '../../server/src/tools/simulators';
import { rns, scratch } from '../support/cli';
import { designsOf } from '../support/simulate';
import { testWithFlow } from './tools';

const MAC = `system S { moduli 7, 8, 9 }
design mac over S {
  in a, b, c: u4
  out y = a * b + c
}
design mixed_radix over S { in x: rns; out d = digits(x) }
`;

async function synth(args, env = {}) {
  return rns(['synth', 'mac.rns', ...args], { cwd: scratch({ 'mac.rns': MAC, 'notes.lib': 'hello' }), env });
}

testWithFlow(
  'reports area, delay and the path in source terms, and says that RNS loses on a lone product',
  async () => {
    const { code, stdout } = await synth(['--baseline']);
    expect(code).toBe(0);
    expect(stdout).toMatch(/area, µm² +\d+ +\d+ +\d\.\d\d/);
    expect(stdout).toContain('RNS loses to plain binary here');
    expect(stdout).toMatch(/\d+% +reverse \(\w+\) +line 4 +a \* b \+ c/);
    expect(stdout).toContain('No baseline: mixed_radix works on the residues themselves');
  },
);

testWithFlow('the area goal is smaller and slower, and the bundled Yosys comes close to the native one', async () => {
  const figures = async (...args) =>
    JSON.parse((await synth(['--design', 'mac', '--json', ...args])).stdout).designs[0].rns;
  const [fast, small, bundled] = [await figures(), await figures('--optimize', 'area'), await figures('--bundled')];
  expect(Number(small.area)).toBeLessThan(Number(fast.area));
  expect(Number(small.delayPs)).toBeGreaterThan(Number(fast.delayPs));
  expect(bundled.tool).toBe('Yosys 0.55');
  expect(Math.abs(bundled.area / fast.area - 1)).toBeLessThan(0.2);
});

test('counts look-up tables with nothing installed', async () => {
  const { stdout } = await synth(['--design', 'mac', '--target', 'fpga', '--json'], { PATH: '' });
  const { luts, flipFlops } = JSON.parse(stdout).designs[0].rns;
  expect(Number(luts)).toBeGreaterThan(20);
  expect(flipFlops).toBe('0');
});

test.each([
  ['missing.lib', 'cannot read missing.lib: there is no such file'],
  ['notes.lib', 'notes.lib is not a Liberty file'],
])('names what is wrong with the library %s', async (file, message) => {
  expect(await synth(['--liberty', file])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('the plain binary form of a design passes the tests written for it', async () => {
  const source = `system S { moduli 7, 8, 9; signed }
    design d over S {
      in x: s8
      out wrapped = wrap(x * 5 + delay(x, 1))
      out low = (x * x) % 56
      out half = max(x, 3) / 2
      test "by hand" {
        x = 100 => wrapped = -4, low = 32, half = 50
        x = -71 => wrapped = 249, low = 1, half = 1
      }
    }`;
  const [design] = designsOf(source);
  const plain = { ...inPlainBinary(design), tests: design.tests };
  expect(plain.signals.every(({ domain }) => domain === 'binary')).toBe(true);
  const [verdict] = await simulate(chooseSimulator('auto'), [compileDesign(plain, source)], { vectors: 50 });
  expect(verdict).toMatchObject({ passed: true, failures: [] });
});
