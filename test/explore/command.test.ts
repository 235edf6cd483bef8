import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { cliPath, resultOf, rns, ROOT, scratch, startRns } from '../support/cli';
import { testWith } from '../support/tools';

const DESIGN = 'system S { moduli 3, 4, 5 }\ndesign d over S { in a, b: u3; out y = a * b }\n';
const QUICK = [
  'explore',
  'd.rns',
  '--sets',
  '1',
  '--pipeline',
  '1',
  '--use',
  'reverse=crt',
  '--use',
  'forward=periodic',
  '--use',
  'multiply=fold',
];
const SYNTH = [
  ...QUICK,
  '--synth',
  '--target',
  'fpga',
  '--optimize',
  'speed',
  '--sets',
  '0',
  '--cache',
  'kept',
  '--jobs',
  '1',
  '--json',
];

test('the table, the CSV, the JSON and the report agree', async () => {
  const entryPoints = [path.join(ROOT, 'server/src/tools/explore-report.worker.ts')];
  buildSync({ entryPoints, outdir: path.dirname(cliPath()), bundle: true, platform: 'node', logLevel: 'error' });
  expect(readFileSync(cliPath(), 'utf8')).not.toContain('@observablehq');
  const cwd = scratch({ 'd.rns': DESIGN });
  const table = await rns([...QUICK, '--html', 'r.html'], { cwd });
  const [{ candidates, front, binary }] = JSON.parse((await rns([...QUICK, '--json'], { cwd })).stdout).designs;
  const rows = parse((await rns([...QUICK, '--csv'], { cwd })).stdout, { columns: true });

  expect(table.code).toBe(0);
  expect(table.stdout).toContain(`d: ${candidates.length} candidates, ${front.length} on the front`);
  for (const { id, moduli, area } of candidates.filter(({ onFront }) => onFront)) {
    expect(table.stdout).toMatch(new RegExp(`^ +${id} +${moduli.join(', ')} .* ${area} .*front`, 'm'));
  }
  expect(rows.map((row) => [row.moduli, row.area_um2])).toEqual(
    [...candidates, ...binary].map(({ moduli = [], area }) => [moduli.join(' '), area]),
  );
  expect(readFileSync(path.join(cwd, 'r.html'), 'utf8').match(/<tr [^>]*data-candidate/g)).toHaveLength(
    candidates.length,
  );
});

test('--bits needs no file', async () => {
  const { ok, bits, candidates } = JSON.parse((await rns(['explore', '--bits', '8', '--json'])).stdout);
  expect([ok, bits]).toEqual([true, '8']);
  expect(candidates.map(({ moduli }) => moduli.join())).toContain('7,8,9');
});

test.each([
  [[], 2, 'give a .rns file'],
  [['d.rns', '--bits', '8'], 2, 'not both'],
  [['--bits', '9000'], 2, 'up to 8192'],
  [['d.rns', '--pipeline', '1,x'], 2, 'Give depths'],
  [['d.rns', '--html', 'd.rns'], 2, 'would replace d.rns'],
  [['d.rns', '--moduli', '2,3'], 1, 'they hold 6 values'],
])('explore %j is refused', async (args, code, message) => {
  const cwd = scratch({ 'd.rns': DESIGN });
  expect(await rns(['explore', ...args], { cwd })).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(path.join(cwd, 'd.rns'), 'utf8')).toBe(DESIGN);
});

test('a missing Yosys still leaves the estimates', async () => {
  const { code, stdout } = await rns([...SYNTH, '--yosys', './absent'], { cwd: scratch({ 'd.rns': DESIGN }) });
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    error: expect.stringContaining('absent'),
    designs: [{ current: '1' }],
  });
});

testWith(
  'yosys',
  'an interrupt loses no measurement, and the next run takes it from the cache',
  async () => {
    const cwd = scratch({ 'd.rns': DESIGN, 'kept/.keep': '' });
    const kept = () => readdirSync(path.join(cwd, 'kept')).filter((name) => name.endsWith('.json'));
    const measured = ({ stdout }) => {
      const [{ candidates, binary }] = JSON.parse(stdout).designs;
      return [...candidates, ...binary].flatMap(({ synthesis }) => synthesis?.luts ?? []);
    };
    const child = startRns(SYNTH, { cwd });
    const ending = resultOf(child);
    await vi.waitUntil(() => kept().length > 0, { timeout: 60_000, interval: 20 });
    child.kill('SIGINT');
    const stopped = await ending;
    expect(stopped.code).toBe(130);
    expect(measured(stopped)).toHaveLength(kept().length);
    expect(Number(measured(stopped)[0])).toBeGreaterThan(0);

    // Only a figure that is read from the cache can be this one.
    writeFileSync(path.join(cwd, 'kept', kept()[0]), JSON.stringify({ luts: 98765, flipFlops: 0 }));
    const resumed = await rns(SYNTH, { cwd });
    expect(resumed.code).toBe(0);
    expect(measured(resumed)).toContain('98765');
    expect(measured(resumed).length).toBeGreaterThan(measured(stopped).length);
  },
  180_000,
);
