// What released versions did with these files. Add to them; never change one to make a test pass.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { build } from '../../server/src/library';
import { rns } from '../support/cli';
import { expectAgreement } from '../support/simulate';

const folder = import.meta.dirname;
const names = readdirSync(folder).flatMap((file) => /^(.*)\.rns$/.exec(file)?.[1] ?? []);

/** The latency, and each port as the top module declares it. */
function interfaceOf({ verilog, latency }) {
  const header = /^module [^]*?\);/m.exec(verilog)[0].replace(/\/\/.*/g, '');
  const ports = header.match(/(input|output) [^,\n]*\w/g).map((port) => port.replace(/ (wire|reg)\b/, ''));
  return [`latency ${latency}`, ...ports, ''].join('\n');
}

describe.each(names)('%s', (name) => {
  const file = (ending) => path.join(folder, `${name}.${ending}`);
  const source = readFileSync(file('rns'), 'utf8');

  test('keeps its ports and latency', () => {
    expect(interfaceOf(build(source).designs[0])).toBe(readFileSync(file('ports.txt'), 'utf8'));
  });

  test('keeps its results', async () => {
    const { stdout } = await rns(['run', file('rns'), '--input', file('in.csv')]);
    expect(stdout).toBe(readFileSync(file('out.csv'), 'utf8'));
  });

  test('gives those results in Verilog', async () => {
    await expectAgreement(source, {
      input: async function* () {
        yield readFileSync(file('in.csv'));
      },
    });
  });
});
