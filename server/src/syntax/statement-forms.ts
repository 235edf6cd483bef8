import type { StatementKeyword } from './tokens';

export type Block = 'file' | 'system' | 'design';

export interface StatementForm {
  readonly example: string;
  readonly summary: string;
  /** Where it is offered. The checker has the last word on where it is allowed. */
  readonly blocks: readonly Block[];
}

const ANYWHERE: readonly Block[] = ['file', 'system', 'design'];
const form = (blocks: readonly Block[], example: string, summary: string): StatementForm => ({
  blocks,
  example,
  summary,
});

export const STATEMENT_FORMS: Readonly<Record<StatementKeyword, StatementForm>> = {
  const: form(ANYWHERE, 'const n = 7', 'Names a value that is known when the design is compiled.'),
  fn: form(ANYWHERE, 'fn mac(a, b, c) = a * b + c', 'A function. Each call is inlined, so it may not recurse.'),
  system: form(['file'], 'system S { moduli 7, 8, 9 }', 'A set of moduli, and the values that it represents.'),
  design: form(['file'], 'design name over S { ... }', 'A datapath that becomes one Verilog module.'),
  eval: form(ANYWHERE, 'eval 2^7 - 1', 'Shows the value of a constant expression.'),
  assert: form(ANYWHERE, 'assert gcd(7, 8) == 1', 'An error unless the constant condition holds.'),
  import: form([], 'import', 'Reserved for a later version.'),
  moduli: form(['system'], 'moduli 7, 8, 9', 'The working moduli: pairwise coprime, each at least 2.'),
  signed: form(['system'], 'signed', 'Gives half of the range to negative values.'),
  range: form(['system'], 'range u16', 'Narrows the legal values to a type, which strengthens a redundant code.'),
  redundant: form(['system'], 'redundant 11, 13', 'Check channels, for detecting and correcting faults.'),
  detects: form(['system'], 'detects 2', 'Claims that this many faulty channels are detected. The claim is checked.'),
  corrects: form(
    ['system'],
    'corrects 1',
    'Claims that this many faulty channels are corrected. The claim is checked.',
  ),
  in: form(['design'], 'in a, b: u8', 'Input ports, binary or in residues.'),
  out: form(['design'], 'out y = a * b', 'An output port. Without a type it is binary and as narrow as its interval.'),
  let: form(['design'], 'let v = a * b', 'Names a signal.'),
  reg: form(['design'], 'reg acc: u16 = 0', 'State, held in residues and advanced by `next` once for each sample.'),
  next: form(['design'], 'next acc = acc + x', 'The value of a register after this sample.'),
  pipeline: form(['design'], 'pipeline 4', 'The latency in clocks. The compiler places and balances the registers.'),
  interface: form(['design'], 'interface stream', 'Adds back-pressure, with the handshake of AXI4-Stream.'),
  use: form(['design'], 'use reverse = crt', 'Chooses a method. It changes the circuit and never a result.'),
  optimize: form(['design'], 'optimize area', 'What the circuit is tuned for: `speed`, the default, or `area`.'),
  target: form(['design'], 'target fpga', 'The technology: `asic`, the default, or `fpga`.'),
  test: form(
    ['design'],
    'test "name" { a = 1, b = 2 => y = 3 }',
    'Samples from reset, one a line, with the outputs to expect.',
  ),
};
