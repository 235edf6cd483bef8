import { test } from 'vitest';
import { expectAgreement } from '../support/simulate';

test.each(['asic', 'fpga'] as const)('it reads the operators, tables and registers of the %s target', (target) =>
  expectAgreement(
    `system S { moduli 11, 13, 16; signed }
    design mixed over S {
      interface stream
      pipeline 3
      use forward = table
      in a, b: s5
      in pick: 0..2
      out y = [a * b - delay(a, 1), -b, a / 3][pick]
      out z = binary(a * b - 7 * a < b)
    }`,
    { simulator: 'builtin', overrides: { target } },
  ),
);
