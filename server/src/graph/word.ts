import type { Interval } from '../math/interval';
import type { Span } from '../source/span';

/** A coefficient times no word, one word or two. */
export interface Term {
  readonly coefficient: bigint;
  readonly factors: readonly Word[];
}

export function term(coefficient: bigint, ...factors: [] | [Word] | [Word, Word]): Term {
  return { coefficient, factors };
}

export type WordOperation =
  | { readonly kind: 'input' }
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'register' }
  /** With a modulus, the value in the word's interval that is congruent to the sum. */
  | { readonly kind: 'sum'; readonly terms: readonly Term[]; readonly modulus?: bigint }
  /** Floor of operand / 2^from, and of that the low `count` bits if a count is given. */
  | { readonly kind: 'field'; readonly from: number; readonly count?: number }
  /** Rows are addressed by the operands' bits, the first operand lowest. An undefined row is never read. */
  | { readonly kind: 'table'; readonly rows: readonly (bigint | undefined)[] }
  | { readonly kind: 'less' | 'equal' }
  | { readonly kind: 'all' | 'any' | 'parity' | 'not' }
  /** An index, then the options. */
  | { readonly kind: 'select' }
  /** Condition and value in turn. At most one condition holds; with none, the word is 0. */
  | { readonly kind: 'one_hot' }
  /** The operand, in a wire sized for another interval. */
  | { readonly kind: 'within' };

/** One integer in a word graph. */
export interface Word {
  /** Its index in the graph's `words`. */
  readonly id: number;
  /** Names a step of the trace and a wire of the Verilog. A word with an empty name is not a step. */
  readonly name: string;
  readonly operation: WordOperation;
  readonly operands: readonly Word[];
  readonly interval: Interval;
  /** Absent for inputs, constants and registers. */
  readonly block?: Block;
}

/** Words that become one instance in the top module. */
export interface Block {
  /** The instance's name, and the stem of its outputs' names. */
  readonly name: string;
  /** What it does, such as `forward` or `select`; the stem of the module's name. */
  readonly role: string;
  readonly method?: string;
  /** Set when all its logic belongs to one channel. */
  readonly channel?: number;
  /** The modulus of that channel. */
  readonly modulus?: bigint;
  readonly span?: Span;
  /** The interval of the source value that it computes. */
  readonly interval?: Interval;
}

/** A method's constant, or row of constants, for the trace. */
export interface Note {
  readonly block: Block;
  readonly name: string;
  readonly values: readonly bigint[];
}

export interface WordRegister {
  readonly state: Word;
  readonly initial: bigint;
  readonly channel?: number;
  readonly span?: Span;
  next: Word;
  /** Makes it a loop variable: `initial` as each sample starts, then `next` on each clock while this is false. */
  done?: Word;
}

export interface GraphOutput {
  readonly name: string;
  readonly word: Word;
  /** Sizes the port. */
  readonly interval: Interval;
}

export function constantOf(word: Word): bigint | undefined {
  return word.operation.kind === 'constant' ? word.operation.value : undefined;
}
