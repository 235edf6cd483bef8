import type { System } from '../design/system';
import { residuesOf, type Base } from '../math/base';
import { mod, tryInverse } from '../math/integers';
import { includes, type Interval } from '../math/interval';
import type { RawWord } from './value';

/** The one value from `low` to `low + P - 1` that has these residues. Entries past the base's channels are not read. */
export function valueOfResidues(base: Base, residues: readonly bigint[], low: bigint): bigint {
  let total = -low;
  base.channels.forEach((channel, i) => (total += channel.basis * residues[i]));
  return mod(total, base.range) + low;
}

/** The value in `within` whose word this is, in every channel; undefined if there is none. */
export function valueOfWord(system: System, word: RawWord, within: Interval = system.legal): bigint | undefined {
  const value = valueOfResidues(system.base, word, system.capacity.low);
  const matches = system.moduli.every((modulus, i) => mod(value, modulus) === word[i]);
  return matches && includes(within, value) ? value : undefined;
}

export function wordOf(system: System, value: bigint | RawWord): RawWord {
  return typeof value === 'bigint' ? residuesOf(value, system.moduli) : value;
}

/** Applies an integer operation in each channel on its own. */
export function channelwise(
  system: System,
  operands: readonly (bigint | RawWord)[],
  operation: (residues: bigint[], modulus: bigint) => bigint,
): RawWord {
  return system.moduli.map((modulus, i) => {
    const residues = operands.map((operand) => (typeof operand === 'bigint' ? operand : operand[i]));
    return mod(operation(residues, modulus), modulus);
  });
}

export function wrapValue({ base, capacity }: System, value: bigint): bigint {
  return mod(value - capacity.low, base.range) + capacity.low;
}

export function channelInverse({ base, capacity }: System, value: bigint): bigint {
  const inverses = base.moduli.map((modulus) => tryInverse(value, modulus) ?? 0n);
  return valueOfResidues(base, inverses, capacity.low);
}
