import { floorDiv, gcd, max, min, pow2 } from '../../math/integers';
import * as intervals from '../../math/interval';
import { BOOL, encloses, point, type Interval } from '../../math/interval';
import type { Integers } from '../claims/integers';
import { need } from '../no-proof';
import { meet } from '../sums/facts';
import { boundsOf, type Order } from './bounds';
import { neverAllZero } from './congruences';
import { Linear, type Atom, type FlagMeaning } from './linear';
import { guessQuotients, split } from './quotients';
import { formulaOfTable } from './tables';

/** An integer as a form in the variables, and bounds that hold for all their values. */
export interface Value {
  readonly form: Linear;
  readonly range: Interval;
}

type NewAtom = Atom extends infer Each ? (Each extends Atom ? Omit<Each, 'id'> : never) : never;

const MOST_TERMS = 20_000;

/** Arithmetic on integers that depend on variables. Every result is exact. */
export class Symbols implements Integers<Value> {
  order?: Order;
  /** Terms handled so far: a measure of effort that is the same on every machine. */
  effort = 0;
  private readonly atoms = new Map<string, Atom>();
  private readonly nonZero = new Set<string>();
  /** The assumed ranges of forms with no constant, by their keys. */
  private readonly assumed = new Map<string, Interval>();

  variable(range: Interval): Value {
    if (range.low === range.high) return this.constant(range.low);
    return { form: this.atom(`variable ${this.atoms.size}`, { kind: 'variable', range }), range };
  }

  /** A condition of which nothing is known. */
  unknownFlag(): Value {
    return this.flag(`unknown ${this.atoms.size}`, {});
  }

  assumeDifferent(a: Value, b: Value): void {
    const difference = this.opened(a.form.plus(b.form, -1n));
    this.nonZero.add(difference.key).add(difference.times(-1n).key);
  }

  /** From here on, only inputs for which a < b is `truth` count. False if there are none. */
  assumeLess(a: Value, b: Value, truth: boolean): boolean {
    const { form, range } = this.difference(a, b);
    const { low, high } = meet(range, truth ? { ...range, high: -1n } : { ...range, low: 0n });
    const [varying, rest] = [form.offset(-form.constant), { low: low - form.constant, high: high - form.constant }];
    this.assumed.set(varying.key, rest).set(varying.times(-1n).key, intervals.negate(rest));
    return low <= high;
  }

  constant(value: bigint): Value {
    return { form: Linear.constant(value), range: point(value) };
  }

  add(addends: readonly Value[]): Value {
    const range = addends.map((addend) => addend.range).reduce(intervals.add, point(0n));
    return this.bounded(Linear.sum(addends.map(({ form }) => form)), range);
  }

  subtract(a: Value, b: Value): Value {
    return this.add([a, this.multiply(this.constant(-1n), b)]);
  }

  multiply(a: Value, b: Value): Value {
    return { form: this.product(a.form, b.form), range: intervals.multiply(a.range, b.range) };
  }

  quotient(value: Value, divisor: bigint): Value {
    if (divisor === 1n) return value;
    const { form, range } = this.bounded(this.opened(value.form), value.range);
    const quotients = { low: floorDiv(range.low, divisor), high: floorDiv(range.high, divisor) };
    if (quotients.low === quotients.high) return this.constant(quotients.low);
    for (const guess of guessQuotients(form, divisor)) {
      const { low, high } = this.boundsOf(form.plus(guess, -divisor));
      const offset = floorDiv(low, divisor);
      if (offset === floorDiv(high, divisor)) return this.bounded(guess.offset(offset), quotients);
    }
    const { whole, rest } = split(form, divisor);
    const floor = this.floor(rest, divisor);
    const atom = floor.onlyAtom;
    if (atom) atom.range = meet(atom.range, intervals.add(quotients, intervals.negate(this.boundsOf(whole))));
    return this.bounded(whole.plus(floor), quotients);
  }

  /** The congruent value from `low` up. */
  remainder(value: Value, modulus: bigint, low = 0n): Value {
    const window = { low, high: low + modulus - 1n };
    const opened = this.opened(value.form);
    const form = opened.substitute((atom) => this.congruentTo(atom, modulus));
    const isSame = [...opened.terms.keys()].every(({ kind }) => kind !== 'table');
    const congruent = isSame ? { form, range: value.range } : this.bounded(this.opened(form));
    const quotient = this.quotient(this.add([congruent, this.constant(-low)]), modulus);
    const { form: rest, range } = this.add([congruent, this.multiply(this.constant(-modulus), quotient)]);
    return { form: rest, range: meet(range, window) };
  }

  /** `count` bits from bit `from` up. */
  field(value: Value, from: number, count: number): Value {
    const [all, above] = [from, from + count].map((place) => this.quotient(value, pow2(place)));
    const { form, range } = this.add([all, this.multiply(this.constant(-pow2(count)), above)]);
    if (count > 1 || range.low === range.high) return { form, range: meet(range, intervals.unsignedBits(count)) };
    // The top bit of a residue of 2^n + 1 is never set with another.
    const isAlone = encloses({ low: 0n, high: pow2(from) }, value.range);
    const [equals, zeroIfSet] = [this.opened(form), isAlone ? value.form.plus(form, -pow2(from)) : undefined];
    return this.flag(`bit ${equals.key}`, { equals, zeroIfSet });
  }

  less(a: Value, b: Value): Value {
    const { form, range } = this.difference(a, b);
    if (range.high < 0n || range.low >= 0n) return this.constant(BigInt(range.high < 0n));
    return this.flag(`negative ${form.key}`, {});
  }

  equal(a: Value, b: Value): Value {
    const { form, range } = this.difference(a, b);
    if (range.low > 0n || range.high < 0n || this.nonZero.has(form.key)) return this.constant(0n);
    return this.isZero({ form, range }) ? this.constant(1n) : this.flag(`zero ${form.key}`, { zeroIfSet: form });
  }

  all(conditions: readonly Value[]): Value {
    const zeros = conditions.flatMap(({ form: { onlyAtom: atom } }) =>
      atom?.kind === 'flag' ? (atom.equals?.offset(-1n) ?? atom.zeroIfSet ?? []) : [],
    );
    if (neverAllZero(zeros, (form) => this.boundsOf(form))) return this.constant(0n);
    return this.condition(conditions.reduce((a, b) => this.multiply(a, b), this.constant(1n)).form);
  }

  not(condition: Value): Value {
    return this.subtract(this.constant(1n), condition);
  }

  /** For a form that is known to be 0 or 1. */
  condition(form: Linear): Value {
    return this.bounded(form, BOOL);
  }

  select(index: Value, options: readonly Value[]): Value {
    if (index.range.low === index.range.high) return options[Number(index.range.low)];
    const isAt = (i: number): Value => (options.length === 2 ? index : this.equal(index, this.constant(BigInt(i))));
    const changes = options
      .slice(1)
      .map((option, i) => this.whereSet(isAt(i + 1).form, option.form.plus(options[0].form, -1n)));
    const range = options.map((option) => option.range).reduce(intervals.union);
    return this.bounded(Linear.sum([options[0].form, ...changes]), range);
  }

  /** `rows[index - first]`, for an index that stays within the rows. */
  lookUp({ form: index }: Value, rows: readonly bigint[], first: bigint): Value {
    if (index.terms.size === 0) return this.constant(rows[Number(index.constant - first)]);
    const range = { low: rows.reduce(min), high: rows.reduce(max) };
    return { form: this.atom(`table ${this.atoms.size}`, { kind: 'table', index, first, rows, range }), range };
  }

  areEqual(a: Value, b: Value): boolean {
    return this.isZero(this.difference(a, b));
  }

  /** The value with the best bounds that can be had. */
  tightened({ form, range }: Value): Value {
    return { form, range: this.bounded(this.opened(form), range).range };
  }

  private congruentTo(atom: Atom, modulus: bigint): Linear | undefined {
    if (atom.kind !== 'table') return undefined;
    return formulaOfTable(atom.rows, atom.first, modulus)?.(this, [this.bounded(atom.index)]).form;
  }

  /** A multiple of some number, that is smaller than that number. */
  private isZero({ form, range }: Value): boolean {
    const divisor = max(1n, [...form.terms.values()].reduce(gcd, gcd(form.constant, 0n)));
    return encloses({ low: 1n - divisor, high: divisor - 1n }, range);
  }

  private difference(a: Value, b: Value): Value {
    return this.bounded(this.opened(a.form.plus(b.form, -1n)), intervals.add(a.range, intervals.negate(b.range)));
  }

  private bounded(form: Linear, known?: Interval): Value {
    const bounds = this.boundsOf(form);
    const range = known ? meet(known, bounds) : bounds;
    need(range.low <= range.high, 'the case cannot arise');
    return { form, range };
  }

  private boundsOf(form: Linear): Interval {
    this.effort += form.terms.size + 1;
    const bounds = boundsOf(form, this.order);
    const assumed = this.assumed.size > 0 ? this.assumed.get(form.offset(-form.constant).key) : undefined;
    return assumed ? meet(bounds, intervals.add(assumed, point(form.constant))) : bounds;
  }

  /** With its flags written out where they have another form. */
  private opened(form: Linear): Linear {
    const open = (atom: Atom): Linear | undefined => (atom.kind === 'flag' ? atom.equals : undefined);
    return form.substitute((atom) => {
      if (atom.kind !== 'product' || !atom.factors.some(open)) return open(atom);
      return atom.factors.map((factor) => open(factor) ?? Linear.atom(factor)).reduce((a, b) => this.product(a, b));
    });
  }

  private floor(dividend: Linear, divisor: bigint): Linear {
    const common = [...dividend.terms.values()].reduce(gcd, divisor);
    if (common > 1n) {
      const reduced = dividend.map((coefficient) => coefficient / common, floorDiv(dividend.constant, common));
      return common === divisor ? reduced : this.floor(reduced, divisor / common);
    }
    const inner = dividend.offset(-dividend.constant).onlyAtom;
    if (inner?.kind === 'floor') {
      return this.floor(inner.dividend.offset(dividend.constant * inner.divisor), inner.divisor * divisor);
    }
    const { low, high } = this.boundsOf(dividend);
    const range = { low: floorDiv(low, divisor), high: floorDiv(high, divisor) };
    return this.atom(`floor ${divisor} ${dividend.key}`, { kind: 'floor', dividend, divisor, range });
  }

  /** The condition times the form, which may be constant wherever the condition holds. */
  private whereSet(condition: Linear, form: Linear): Linear {
    const zero = condition.onlyAtom?.kind === 'flag' ? condition.onlyAtom.zeroIfSet : undefined;
    const [[atom, unit] = []] = zero?.terms ?? [];
    const rest = zero && atom && unit ? form.plus(zero, -(form.terms.get(atom) ?? 0n) / unit) : form;
    return this.product(condition, rest.terms.size === 0 ? rest : form);
  }

  private product(a: Linear, b: Linear): Linear {
    need(a.terms.size * b.terms.size <= MOST_TERMS, 'a product has too many terms');
    this.effort += a.terms.size * b.terms.size;
    const mixed = [...a.terms].flatMap(([left, first]) =>
      [...b.terms].map(([right, second]) => [this.monomial(left, right), first * second] as const),
    );
    return Linear.sum([Linear.of(mixed, -a.constant * b.constant), a.times(b.constant), b.times(a.constant)]);
  }

  private monomial(a: Atom, b: Atom): Atom {
    const factors = [a, b]
      .flatMap((atom) => (atom.kind === 'product' ? atom.factors : [atom]))
      .sort((x, y) => x.id - y.id)
      .filter((atom, i, all) => atom.kind !== 'flag' || atom !== all[i - 1]);
    if (factors.length === 1) return factors[0];
    need(factors.length <= 256, 'a product has too many factors');
    const range = factors.map((factor) => factor.range).reduce(intervals.multiply);
    return this.atom(`product ${factors.map(({ id }) => id).join()}`, { kind: 'product', factors, range })
      .onlyAtom as Atom;
  }

  private flag(key: string, meaning: FlagMeaning): Value {
    return { form: this.atom(key, { kind: 'flag', range: BOOL, ...meaning }), range: BOOL };
  }

  private atom(key: string, atom: NewAtom): Linear {
    if (!this.atoms.has(key)) this.atoms.set(key, { ...atom, id: this.atoms.size });
    return Linear.atom(this.atoms.get(key) as Atom);
  }
}
