import type { System } from '../../design/system';
import { valueOfResidues, valueOfWord } from '../../model/words';
import type { Constant } from '../values';

/** The constant with these residues: one for each working channel, or one for every channel. */
export function wordConstant(system: System, word: readonly bigint[]): Constant {
  const value = valueOfResidues(system.base, word, system.capacity.low);
  const isFaulty = word.length > system.base.moduli.length && valueOfWord(system, word) === undefined;
  return { kind: 'constant', value, isBool: false, word, system, ...(isFaulty && { faulty: true }) };
}

/** The integer, or the raw word where there is none. */
export function integerOrWord({ value, word, faulty }: Constant): bigint | readonly bigint[] {
  return faulty && word ? word : value;
}
