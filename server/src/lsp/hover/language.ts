import type { BuiltinDoc } from '../../analysis/builtin-docs';
import { BOOL, signedBits, unsignedBits, type Interval } from '../../math/interval';
import type { StatementForm } from '../../syntax/statement-forms';
import { codeBlock } from './markdown';

/** The words that do not start a statement. */
export const WORD_DOCS: ReadonlyMap<string, string> = new Map([
  ['over', 'Names the system whose moduli the design computes with.'],
  ['for', 'Repeats the expression for each value of a range or a list: `[h[i] * x for i in 0..3]`.'],
  ['rns', 'A port of residues, one for each channel, with no converter. `rns u8` narrows its values.'],
  ['auto', 'Leaves the choice to the compiler.'],
  ['trusted', 'Declares that this channel never fails. A fault in it can go unnoticed.'],
  ['stream', 'Adds `in_ready` and `out_ready`, with the handshake of AXI4-Stream.'],
  ['speed', 'Prefers the shorter delay. This is the default.'],
  ['area', 'Prefers the smaller circuit.'],
  ['asic', 'Builds for standard cells. This is the default.'],
  ['fpga', 'Builds for look-up tables and carry chains.'],
]);

export function keywordSections({ example, summary }: StatementForm): string[] {
  return [codeBlock(example), summary];
}

export function builtinSections({ name, parameters, summary, formula, whenToUse }: BuiltinDoc): string[] {
  return [
    codeBlock(`${name}(${parameters.join(', ')})`),
    summary,
    codeBlock(formula, 'text'),
    `**When to use:** ${whenToUse}`,
  ];
}

/** The values of `bool`, `uN` or `sN`. */
export function typeInterval(name: string): Interval | undefined {
  if (name === 'bool') return BOOL;
  const [, letter, bits] = /^([us])([1-9]\d{0,3})$/.exec(name) ?? [];
  if (!letter) return undefined;
  return (letter === 'u' ? unsignedBits : signedBits)(Number(bits));
}
