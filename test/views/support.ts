import { readFileSync } from 'node:fs';
import type { Outcome } from '../../server/src/lsp/hardware/protocol';

export function example(name: string): string {
  return readFileSync(`examples/${name}.rns`, 'utf8');
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if ('problems' in outcome) throw new Error(outcome.problems[0].message);
  return outcome.value;
}

export const FIR_64 = `system S {
  moduli 15, 17, 31, 32, 7
  signed
}

design fir64 over S {
  pipeline 3
  const h = [i * 37 % 41 - 20 for i in 0..63]
  in x: s10
  out y = sum(h[i] * delay(x, i) for i in 0..63)
}
`;

/** Small, as choosing a corrector for wide channels is slow. */
export const GUARDED = `system S {
  moduli 7, 8, 9
  redundant 11, 13
  corrects 1
}

design guarded over S {
  pipeline 2
  in x: u5
  let acc = 3 * x + 5 * delay(x, 1) + 7 * delay(x, 2)
  out y = correct(acc)
  out channels = fault_mask(acc)
}
`;
