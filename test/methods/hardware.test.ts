/** Every listed method as Verilog: against the reference model in a simulator, and under Verilator's lint. */
import { beforeAll, describe, expect, test } from 'vitest';
import { elaborate } from '../../server/src/elaborate/elaborate';
import { METHODS } from '../../server/src/methods/catalog';
import { lintVerilog } from '../support/lint';
import { designsOf, simulateSource } from '../support/simulate';
import { testWith } from '../support/tools';
import { sourceOf, USES } from './designs';
import { big, methodsFor, systemOf } from './support';

const UNSIGNED = [
  [7, 11, 3],
  [7, 8, 9],
].map((moduli) => systemOf(big(moduli)));
const SIGNED = [
  [5, 16, 3],
  [13, 3, 5],
].map((moduli) => systemOf(big(moduli), true));

/** Each method is built for the first unsigned and the first signed system that suits it. */
function systemsFor(kind, method) {
  const lists = kind === 'sign' ? SIGNED.map((system) => [system]) : [UNSIGNED, SIGNED];
  return lists.flatMap((list) => list.find((system) => methodsFor(kind, system).includes(method)) ?? []);
}

describe.each(Object.keys(USES))('%s', (kind) => {
  const text = METHODS[kind].map((method) => sourceOf(kind, method.name, systemsFor(kind, method))).join('\n');
  const files = [];
  let verdicts;
  beforeAll(async () => {
    const editVerilog = (verilog) => (files.push(verilog), verilog);
    verdicts = await simulateSource(text, { vectors: 80, editVerilog });
  });

  test('every method is in a design that is built with it', () => {
    const used = designsOf(text).flatMap((design) => elaborate(design).methods.get(kind));
    expect(new Set(used)).toEqual(new Set(METHODS[kind].map(({ name }) => name)));
  });

  test('the Verilog agrees with the model', () => {
    expect(verdicts.length).toBeGreaterThanOrEqual(METHODS[kind].length);
    expect(verdicts.filter(({ passed }) => !passed).map(({ report }) => report)).toEqual([]);
  });

  testWith('verilator', 'the Verilog is clean under -Wall', async () => {
    expect(await lintVerilog(files)).toBe('');
  });
});
