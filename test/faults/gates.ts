import { expect } from 'vitest';
import { compileDesign } from '../../server/src/compiler/compile';
import { FaultyCircuit } from '../../server/src/faults/faulty-circuit';
import { LANES, WORDS } from '../../server/src/faults/lanes';
import { designsOf } from '../support/simulate';

export const compileAll = (text: string, overrides?) =>
  designsOf(text, overrides).map((design) => compileDesign(design, text));
export const compile = (text: string, overrides?) => compileAll(text, overrides)[0];

/** The pins' values in, and those that must come out. All fit 32 bits. */
export interface Case {
  inputs: number[];
  outputs: number[];
}

/** Holds the gates of a design without state to every case. */
export function expectGates({ netlist, schedule }, cases: readonly Case[]) {
  expect(cases.length).toBeGreaterThan(0);
  const circuit = new FaultyCircuit(netlist, schedule);
  for (let first = 0; first < cases.length; first += LANES) {
    const batch = cases.slice(first, first + LANES);
    circuit.step(netlist.inputs.map(({ bits }, pin) => planesOf(batch, pin, bits.length)));
    netlist.outputs.forEach(({ name, bits, interval }, pin) => {
      const planes = circuit.read(bits);
      const spare = 32 - bits.length;
      batch.forEach(({ inputs, outputs }, lane) => {
        let value = 0;
        for (let bit = 0; bit < bits.length; bit++) value |= ((planes[bit * WORDS + (lane >> 5)] >>> lane) & 1) << bit;
        if (interval.low < 0n) value = (value << spare) >> spare;
        if (value !== outputs[pin]) expect(value, `${name} of (${inputs})`).toBe(outputs[pin]);
      });
    });
  }
}

function planesOf(batch: readonly Case[], pin: number, width: number) {
  const planes = new Int32Array(width * WORDS);
  batch.forEach(({ inputs }, lane) => {
    for (let bit = 0; bit < width; bit++) planes[bit * WORDS + (lane >> 5)] |= ((inputs[pin] >> bit) & 1) << lane;
  });
  return planes;
}
