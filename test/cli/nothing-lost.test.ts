import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { cliPath, resultOf, rns, scratch, startRns } from '../support/cli';
import { isRunning } from '../support/processes';
import { testWith } from '../support/tools';
import { ADDER, TWO_DESIGNS } from './sources';

const AWKWARD = `my "new" файл's $HOME & 数 (1)`.replaceAll('"', process.platform === 'win32' ? '' : '"');

/** A working folder, whose folder for temporary files can be watched. */
function workspace(files: Record<string, string>, inner = 'work') {
  const named = Object.entries(files).map(([name, text]) => [path.join(inner, name), text]);
  const cwd = path.join(scratch(Object.fromEntries(named)), inner);
  const temporary = path.join(cwd, 'tmp');
  mkdirSync(temporary);
  return { cwd, env: { TMPDIR: temporary, TMP: temporary, TEMP: temporary }, leftovers: () => readdirSync(temporary) };
}

describe('paths with spaces, quotes and other scripts', () => {
  const files = { [`${AWKWARD}.rns`]: TWO_DESIGNS, [`${AWKWARD}.csv`]: 'x\n1\n2\n3\n' };
  const design = [`${AWKWARD}.rns`, '--design', 'total'];

  test('work in check, fmt, build and run', async () => {
    const place = workspace(files, AWKWARD);
    const commands = [
      ['check', ...design],
      ['fmt', design[0]],
      ['build', ...design, '-o', AWKWARD],
      ['run', ...design, '--input', `${AWKWARD}.csv`],
    ];
    for (const args of commands) expect(await rns(args, place)).toMatchObject({ code: 0, stderr: '' });
    expect(readdirSync(path.join(place.cwd, AWKWARD))).toContain('total.v');
  });

  for (const simulator of ['builtin', 'icarus', 'verilator'] as const) {
    testWith(simulator, `work in ${simulator}, with samples and a waveform`, async () => {
      const place = workspace(files, AWKWARD);
      const args = ['sim', ...design, '--simulator', simulator, '--input', `${AWKWARD}.csv`, '--wave', '-o', AWKWARD];
      expect(await rns(args, place)).toMatchObject({
        code: 0,
        stdout: expect.stringContaining('PASS total: 3 vectors'),
      });
      const wave = readFileSync(path.join(place.cwd, AWKWARD, 'total.vcd'), 'utf8');
      // The last total is 6, which shows as such in the channel modulo 9.
      const ids = [...wave.matchAll(/\$var \w+ +4 (\S+) y_r2 /g)].map((match) => match[1]);
      expect(wave.replace(/^b0+/gm, 'b')).toContain(`\nb110 ${ids[0]}\n`);
      expect(wave).toMatch(/\$var .* out_ready /);
      expect(place.leftovers()).toEqual([]);
    });
  }
});

test('a simulator that is missing is named, with the way to get it', async () => {
  const place = workspace({ 'a.rns': ADDER });
  const missing = await rns(['sim', 'a.rns', '--simulator', 'verilator'], {
    ...place,
    env: { PATH: '', RNS_VERILATOR: '' },
  });
  expect(missing).toMatchObject({ code: 2, stderr: expect.stringMatching(/verilator was not found on PATH. Install/) });
  const misplaced = await rns(['sim', 'a.rns'], { ...place, env: { RNS_IVERILOG: './nowhere' } });
  expect(misplaced).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/not found at .\/nowhere. Correct RNS_IVERILOG/),
  });
});

// The stand-in simulators are shell scripts, and Windows cannot send Ctrl-C to one process.
describe.skipIf(process.platform === 'win32')('trouble', () => {
  function withSimulator(script: string) {
    const place = workspace({ 'a.rns': ADDER, iverilog: '#!/bin/sh\n', vvp: `#!/bin/sh\n${script}\n` });
    for (const tool of ['iverilog', 'vvp']) chmodSync(path.join(place.cwd, tool), 0o755);
    return { ...place, args: ['sim', 'a.rns', '--iverilog', './iverilog'] };
  }

  test.each([
    ['echo out of luck; kill -KILL $$', /vvp crashed with SIGKILL\n.*out of luck/],
    ['exit 0', /vvp ended before it had checked adder/],
    ['echo "PASS adder: 5 vectors, 5 values compared"', /vvp ended before it had checked adder/],
    ['sleep 100', /no sign of life for 2 s/],
  ])('a simulator that does `%s` is no pass', async (script, stderr) => {
    const place = withSimulator(script);
    const result = await rns([...place.args, '--timeout', '2'], place);
    expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(stderr) });
    expect(place.leftovers()).toEqual([]);
  });

  test('Ctrl-C ends the simulator’s children too', async () => {
    const place = withSimulator('sleep 100 & echo $! > ../../pid.tmp; mv ../../pid.tmp ../../pid; wait');
    const pidFile = path.join(place.cwd, 'pid');
    const child = startRns([...place.args, '--wave'], place);
    const result = resultOf(child);
    await vi.waitFor(() => expect(existsSync(pidFile)).toBe(true), 60_000);
    child.kill('SIGINT');
    expect(await result).toMatchObject({ code: 130, stderr: expect.stringContaining('error: interrupted') });
    await vi.waitFor(() => expect(isRunning(Number(readFileSync(pidFile, 'utf8')))).toBe(false), 10_000);
    expect([...place.leftovers(), ...readdirSync(path.join(place.cwd, 'build'))]).toEqual([]);
  });

  test.each([
    ['while Yosys loads', (_: string, leftovers: string[]) => leftovers.length > 0],
    ['after it has shown progress', (stderr: string) => /adder: \d+ vectors/.test(stderr)],
  ])('Ctrl-C stops the built-in simulator %s', async (_, isReady) => {
    const place = workspace({ 'a.rns': ADDER });
    const child = startRns(['sim', 'a.rns', '--simulator', 'builtin', '--vectors', '1_000_000_000_000'], place);
    const result = resultOf(child);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    await vi
      .waitFor(() => expect(isReady(stderr, place.leftovers())).toBe(true), 120_000)
      .finally(() => child.kill('SIGINT'));
    expect(await result).toMatchObject({ code: 130, stdout: '' });
    expect(place.leftovers()).toEqual([]);
  });

  test('Ctrl-C stops a run that is waiting for samples', async () => {
    const child = startRns(['run', 'a.rns'], workspace({ 'a.rns': ADDER }));
    const result = resultOf(child);
    child.stdin.write('a,b\n1,2\n3,4\n');
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await result).toMatchObject({ code: 130, stderr: expect.stringContaining('error: interrupted') });
  });

  test('a build in a folder that has been removed ends with the cause', () => {
    const { cwd } = workspace({ 'a.rns': ADDER });
    const inRemoved = ['-c', 'mkdir gone; cd gone; rmdir ../gone; exec "$@"', 'sh', process.execPath, cliPath()];
    const args = ['build', path.join(cwd, 'a.rns'), '-o', './out/rtl'];
    const options = { cwd, encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' };
    const { status, stderr } = spawnSync('sh', [...inRemoved, ...args], options);
    expect([status, stderr]).toEqual([
      2,
      'error: cannot create the folder ./out/rtl: there is no such file or folder\n',
    ]);
  });

  test('a build that runs out of room leaves the earlier build whole', async () => {
    const { cwd } = workspace({ 'a.rns': ADDER });
    const contents = () =>
      readdirSync(path.join(cwd, 'build')).map((name) => readFileSync(path.join(cwd, 'build', name), 'utf8'));
    await rns(['build', 'a.rns'], { cwd });
    const before = contents();
    const limited = ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, cliPath()];
    const args = ['build', 'a.rns', '--use', 'reverse=mrc', '--vectors', '9000'];
    const { status, stderr } = spawnSync('sh', [...limited, ...args], { cwd, encoding: 'utf8' });
    expect([status, stderr]).toEqual([
      2,
      'error: cannot write build/adder_tb.v: the file is larger than the system allows\n',
    ]);
    expect(contents()).toEqual(before);
  });
});
