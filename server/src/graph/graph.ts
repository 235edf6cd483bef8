import { bitLength, ceilDiv, exactLog2, floorDiv, pow2 } from '../math/integers';
import * as intervals from '../math/interval';
import { BOOL, below, interval, point, width, type Interval } from '../math/interval';
import type { Span } from '../source/span';
import { CircuitTooLarge, MAX_WORDS } from './size-limit';
import { tableRows } from './table-rows';
import { constantOf, term } from './word';
import type { Block, GraphOutput, Note, Term, Word, WordOperation, WordRegister } from './word';

/**
 * Builds a computation from a few primitives on integers. Evaluating it gives a trace; lowering it gives hardware.
 *
 * A `promise` is an interval that the caller knows to hold the result. Wires are sized by it, and where it is broken
 * the word has no defined value, which is harmless in an option that is not selected.
 */
export class WordGraph {
  readonly words: Word[] = [];
  readonly inputs: Word[] = [];
  readonly outputs: GraphOutput[] = [];
  readonly registers: WordRegister[] = [];
  readonly notes: Note[] = [];
  /** The names of the top module's wires, for words that leave their block. */
  readonly wireNames = new Map<Word, string>();
  private block: Block = { name: 'logic', role: 'logic' };

  /** Words made by `build` belong to the block. Blocks do not nest: make a block's operands before it. */
  inBlock<Result>(block: Block, build: () => Result): Result {
    const outer = this.block;
    this.block = block;
    const result = build();
    this.block = { ...outer };
    return result;
  }

  input(name: string, range: Interval): Word {
    const word = this.source(name, { kind: 'input' }, range);
    this.inputs.push(word);
    return word;
  }

  output(name: string, word: Word, range: Interval = word.interval): void {
    this.outputs.push({ name, word, interval: range });
  }

  constant(value: bigint): Word {
    return this.source('', { kind: 'constant', value }, point(value));
  }

  /** It holds its value until `next` is set. */
  register(
    name: string,
    range: Interval,
    initial: bigint,
    origin: { channel?: number; span?: Span } = {},
  ): WordRegister {
    const state = this.source(name, { kind: 'register' }, range);
    const register = { state, initial, next: state, ...origin };
    this.registers.push(register);
    return register;
  }

  /** Records constants of the method for the trace. */
  note(name: string, values: bigint | readonly bigint[]): void {
    this.notes.push({ block: this.block, name, values: typeof values === 'bigint' ? [values] : values });
  }

  /** The exact sum. Words whose bits do not overlap are joined without an adder. */
  sum(name: string, terms: readonly Term[], promise?: Interval): Word {
    const folded = foldConstants(terms);
    const range = narrow(intervalOfTerms(folded), promise);
    return this.add(name, { kind: 'sum', terms: folded }, factorsOf(folded), range);
  }

  /**
   * The sum modulo a constant, fully reduced. `window` may start anywhere, below zero too; one with fewer than
   * `modulus` values is also a promise.
   */
  sumMod(name: string, terms: readonly Term[], modulus: bigint, window: Interval = below(modulus)): Word {
    if (intervals.size(window) > modulus) throw new RangeError(`the window of ${name} is wider than its modulus`);
    const folded = foldConstants(terms);
    return this.add(name, { kind: 'sum', terms: folded, modulus }, factorsOf(folded), window);
  }

  /** Floor of word / 2^bits. */
  shiftRight(name: string, word: Word, bits: number): Word {
    const { low, high } = word.interval;
    return this.add(name, { kind: 'field', from: bits }, [word], interval(low >> BigInt(bits), high >> BigInt(bits)));
  }

  /** `count` bits of the word's two's complement, starting at bit `from`, read as unsigned. */
  field(name: string, word: Word, from: number, count: number): Word {
    const { low, high } = word.interval;
    const top = high >> BigInt(from);
    const range = low >= 0n && top < pow2(count) ? interval(0n, top) : below(pow2(count));
    return this.add(name, { kind: 'field', from, count }, [word], range);
  }

  /** Floor of word / divisor, for a positive constant, by an exact reciprocal. */
  quotient(name: string, word: Word, divisor: bigint): Word {
    const shift = exactLog2(divisor);
    if (shift !== undefined) return this.shiftRight(name, word, shift);
    const least = floorDiv(word.interval.low, divisor);
    const largest = word.interval.high - least * divisor;
    let bits = bitLength(divisor);
    while ((ceilDiv(pow2(bits), divisor) * divisor - pow2(bits)) * largest >= pow2(bits)) bits++;
    const reciprocal = ceilDiv(pow2(bits), divisor);
    const offset = least * (pow2(bits) - reciprocal * divisor);
    return this.shiftRight(name, this.sum('', [term(reciprocal, word), term(offset)]), bits);
  }

  /** Looks `entry` up by the indices' values. It is asked only for values inside their intervals. */
  table(name: string, indices: readonly Word[], entry: (...values: bigint[]) => bigint | undefined): Word {
    const rows = tableRows(
      indices.map((index) => index.interval),
      entry,
    );
    const entries = rows.filter((row) => row !== undefined).map(point);
    return this.add(name, { kind: 'table', rows }, indices, entries.reduce(intervals.union, entries[0] ?? point(0n)));
  }

  less(name: string, a: Word, b: Word): Word {
    return this.add(name, { kind: 'less' }, [a, b], BOOL);
  }

  equal(name: string, a: Word, b: Word): Word {
    return this.add(name, { kind: 'equal' }, [a, b], BOOL);
  }

  all(name: string, conditions: readonly Word[]): Word {
    return this.add(name, { kind: 'all' }, conditions, BOOL);
  }

  any(name: string, conditions: readonly Word[]): Word {
    return this.add(name, { kind: 'any' }, conditions, BOOL);
  }

  /** True when an odd number of the conditions hold. */
  parity(name: string, conditions: readonly Word[]): Word {
    return this.add(name, { kind: 'parity' }, conditions, BOOL);
  }

  not(name: string, condition: Word): Word {
    return this.add(name, { kind: 'not' }, [condition], BOOL);
  }

  /** options[index]. */
  select(name: string, index: Word, options: readonly Word[], promise?: Interval): Word {
    const range = options.map((option) => option.interval).reduce(intervals.union);
    return this.add(name, { kind: 'select' }, [index, ...options], narrow(range, promise));
  }

  /** The value whose condition holds, or 0 if none does. Where several hold, their values must be equal. */
  oneHot(name: string, cases: readonly { when: Word; value: Word }[], promise?: Interval): Word {
    const range = cases.map(({ value }) => value.interval).reduce(intervals.union, point(0n));
    const operands = cases.flatMap(({ when, value }) => [when, value]);
    return this.add(name, { kind: 'one_hot' }, operands, narrow(range, promise));
  }

  /** The same value under another interval: a promise if that is narrower. */
  within(name: string, word: Word, range: Interval): Word {
    return this.add(name, { kind: 'within' }, [word], range);
  }

  /** Forgets what is known of a residue but its wire, for logic that must be right on a faulty one. */
  anyBits(name: string, residue: Word, modulus: bigint): Word {
    return this.within(name, residue, intervals.unsignedBits(width(below(modulus))));
  }

  private source(name: string, operation: WordOperation, range: Interval): Word {
    return this.push({ id: this.words.length, name, operation, operands: [], interval: range });
  }

  protected add(name: string, operation: WordOperation, operands: readonly Word[], range: Interval): Word {
    return this.push({ id: this.words.length, name, operation, operands, interval: range, block: this.block });
  }

  private push(word: Word): Word {
    if (this.words.length >= MAX_WORDS) throw new CircuitTooLarge('too many word operations', MAX_WORDS);
    this.words.push(word);
    return word;
  }
}

export function intervalOfTerms(terms: readonly Term[]): Interval {
  return terms
    .map(({ coefficient, factors }) => factors.map((f) => f.interval).reduce(intervals.multiply, point(coefficient)))
    .reduce(intervals.add, point(0n));
}

/** A promise that can never be kept marks a word that is never selected, so any interval serves. */
function narrow(range: Interval, promise: Interval | undefined): Interval {
  return promise ? (intervals.intersection(range, promise) ?? promise) : range;
}

function foldConstants(terms: readonly Term[]): Term[] {
  return terms
    .map(({ coefficient, factors }) => ({
      coefficient: factors.reduce((scaled, factor) => scaled * (constantOf(factor) ?? 1n), coefficient),
      factors: factors.filter((factor) => constantOf(factor) === undefined),
    }))
    .filter(({ coefficient }) => coefficient !== 0n);
}

function factorsOf(terms: readonly Term[]): Word[] {
  return [...new Set(terms.flatMap(({ factors }) => factors))];
}
