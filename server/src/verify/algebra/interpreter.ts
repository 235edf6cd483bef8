import type { Word } from '../../graph/word';
import { pow2 } from '../../math/integers';
import { BOOL, encloses, point, size, union, width } from '../../math/interval';
import { wordsOf } from '../claims/claim';
import { meet } from '../sums/facts';
import { Linear } from './linear';
import { quotientByReciprocal, rangeOfFields } from './patterns';
import { Symbols, type Value } from './symbols';

/** Undefined for a word that is not shown to stay in its interval: its wires may hold anything. */
type Known = Value | undefined;

/** Works out the words of a graph as forms in the variables, by the definition of each operation. */
export class Interpreter {
  /** A comparison that guards a word with no known value. It may help to take each of its outcomes as a case. */
  guard?: Word;
  private readonly values: Map<Word, Known>;

  /** `words` are those that it may work out, operands first. */
  constructor(
    private readonly symbols: Symbols,
    words: readonly Word[],
    given: ReadonlyMap<Word, Known>,
  ) {
    this.values = new Map(given);
    for (const word of words) if (!given.has(word)) this.values.set(word, this.kept(word, this.unchecked(word)));
  }

  readonly valueOf = (word: Word): Known => this.values.get(word);

  /** True if the word is shown to be the expected value. A promise that this value keeps needs no other proof. */
  holds(word: Word, expected: Value): boolean {
    const value = this.values.get(word);
    if (value) return this.symbols.areEqual(value, expected);
    if (!encloses(word.interval, expected.range)) return false;
    if (word.operation.kind === 'within') return this.holds(word.operands[0], expected);
    const unchecked = this.unchecked(word);
    return unchecked !== undefined && this.symbols.areEqual(unchecked, expected);
  }

  private kept(word: Word, value: Known): Known {
    const { interval } = word;
    if (!value || encloses(interval, value.range)) return value;
    const tighter = this.symbols.tightened({
      ...value,
      range: meet(value.range, rangeOfFields(word, this.valueOf) ?? value.range),
    });
    return encloses(interval, tighter.range) ? tighter : undefined;
  }

  private unchecked(word: Word): Known {
    const { symbols } = this;
    const { operation } = word;
    const operands = word.operands.map((operand) => this.values.get(operand));
    if (operation.kind === 'select') return this.select(operands[0], operands.slice(1));
    if (operation.kind === 'one_hot') return this.oneHot(operands);
    const not = (condition: Value): Value => symbols.not(condition);
    if (operation.kind === 'all') {
      const isOpen = (read: Word, i: number): boolean => read.operation.kind === 'less' && !!operands[i]?.form.onlyAtom;
      const all = this.all(operands.map(asCondition));
      if (!all) this.guard ??= word.operands.find(isOpen);
      return all;
    }
    if (operation.kind === 'any') {
      const none = this.all(operands.map(asCondition).map((condition) => condition && not(condition)));
      return none && not(none);
    }
    return operands.every((operand) => operand !== undefined) ? this.strict(word, operands) : undefined;
  }

  private strict(word: Word, operands: readonly Value[]): Known {
    const { operation, interval, operands: words } = word;
    const { symbols } = this;
    const [a, b] = operands;
    switch (operation.kind) {
      case 'constant':
        return symbols.constant(operation.value);
      case 'within':
        return a;
      case 'sum': {
        const terms = operation.terms.map(({ coefficient, factors }) =>
          factors.reduce(
            (value, f) => symbols.multiply(value, this.factor(f, operation.modulus)),
            symbols.constant(coefficient),
          ),
        );
        const { modulus } = operation;
        if (modulus !== undefined && size(interval) > modulus) return undefined;
        return modulus === undefined
          ? symbols.add(terms)
          : symbols.remainder(symbols.add(terms), modulus, interval.low);
      }
      case 'field':
        if (operation.count !== undefined) return symbols.field(a, operation.from, operation.count);
        return quotientByReciprocal(symbols, word, this.valueOf) ?? symbols.quotient(a, pow2(operation.from));
      case 'less':
        return symbols.less(a, b);
      case 'equal':
        return symbols.equal(a, b);
      case 'not':
        return asCondition(a) && symbols.not(a);
      case 'parity':
        return operands.every(asCondition)
          ? operands.reduce((x, y) => this.xor(x, y), symbols.constant(0n))
          : undefined;
      case 'table':
        return words.length === 1 ? this.lookUp(words[0], a, operation.rows) : undefined;
      default:
        return undefined;
    }
  }

  private xor(a: Value, b: Value): Value {
    return this.symbols.condition(a.form.plus(b.form).plus(this.symbols.multiply(a, b).form, -2n));
  }

  private all(conditions: readonly Known[]): Known {
    const all = this.symbols.all(conditions.filter((condition) => condition !== undefined));
    return all.range.high === 0n || !conditions.includes(undefined) ? all : undefined;
  }

  private select(index: Known, options: readonly Known[]): Known {
    if (!index || !encloses({ low: 0n, high: BigInt(options.length - 1) }, index.range)) return undefined;
    if (index.range.low === index.range.high) return options[Number(index.range.low)];
    return options.every((option) => option !== undefined) ? this.symbols.select(index, options) : undefined;
  }

  /** The gates OR the chosen values, so those must be one at most, or all the same. */
  private oneHot(operands: readonly Known[]): Known {
    const { symbols } = this;
    const cases: { when: Value; value: Value }[] = [];
    for (let i = 0; i < operands.length; i += 2) {
      const [when, value] = [asCondition(operands[i]), operands[i + 1]];
      if (when?.range.high === 0n) continue;
      if (!when || !value) return undefined;
      cases.push({ when, value });
    }
    const sure = cases.find(({ when }) => when.range.low === 1n);
    if (sure) return cases.every(({ value }) => symbols.areEqual(value, sure.value)) ? sure.value : undefined;
    const exclude = (a: Value, b: Value): boolean => symbols.all([a, b]).range.high === 0n;
    if (!cases.every((a, i) => cases.slice(0, i).every((b) => exclude(a.when, b.when)))) return undefined;
    const form = Linear.sum(cases.map(({ when, value }) => symbols.multiply(when, value).form));
    return { form, range: cases.map(({ value }) => value.range).reduce(union, point(0n)) };
  }

  private lookUp({ interval }: Word, index: Value, rows: readonly (bigint | undefined)[]): Known {
    const addressOf = (i: number): number => Number(BigInt.asUintN(width(interval), interval.low + BigInt(i)));
    const inOrder = Array.from({ length: Number(size(interval)) }, (_, i) => rows[addressOf(i)]);
    return inOrder.every((row) => row !== undefined) ? this.symbols.lookUp(index, inOrder, interval.low) : undefined;
  }

  /** A factor of a sum, or with a modulus something simpler that is congruent to it. */
  private factor(word: Word, modulus: bigint | undefined): Value {
    const indices = modulus === undefined ? undefined : factorsByTables(word, modulus);
    const [a, b] = indices?.map(this.valueOf) ?? [];
    return a && b ? this.symbols.multiply(a, b) : (this.valueOf(word) as Value);
  }
}

const MOST_PAIRS = 2n ** 14n;
const knownFactors = new WeakMap<Word, Map<bigint, readonly Word[] | undefined>>();

/** For a product from tables of logarithms, which passes by a zero: the two words that it is congruent to the product of. */
function factorsByTables(word: Word, modulus: bigint): readonly Word[] | undefined {
  const tests = word.operation.kind === 'select' ? word.operands[0].operands : [];
  if (tests.length !== 2 || tests.some(({ operation }) => operation.kind !== 'table')) return undefined;
  const known = knownFactors.get(word) ?? new Map<bigint, readonly Word[] | undefined>();
  const [a, b] = tests.map(({ operands }) => operands[0]);
  if (!known.has(modulus))
    knownFactors.set(word, known.set(modulus, isProduct(word, a, b, modulus) ? [a, b] : undefined));
  return known.get(modulus);
}

/** By trying every pair. */
function isProduct(word: Word, a: Word, b: Word, modulus: bigint): boolean {
  if (size(a.interval) * size(b.interval) > MOST_PAIRS) return false;
  const words = wordsOf({ operands: [{ word: a }, { word: b }], results: [{ word }] });
  const symbols = new Symbols();
  for (let x = a.interval.low; x <= a.interval.high; x++) {
    for (let y = b.interval.low; y <= b.interval.high; y++) {
      if (a === b && x !== y) continue;
      const given = new Map([
        [a, symbols.constant(x)],
        [b, symbols.constant(y)],
      ]);
      const range = new Interpreter(symbols, words, given).valueOf(word)?.range;
      if (!range || range.low !== range.high || (range.low - x * y) % modulus !== 0n) return false;
    }
  }
  return true;
}

function asCondition(value: Known): Known {
  return value && encloses(BOOL, value.range) ? value : undefined;
}
