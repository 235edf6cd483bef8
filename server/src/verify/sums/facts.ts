import { abs, gcd, max, min, mod } from '../../math/integers';
import type { Interval } from '../../math/interval';
import { need } from '../no-proof';
import { Form, subsetSums, type Table } from './form';

/** A weighted sum of nets that stays in a range. */
interface Fact extends Interval {
  readonly weights: ReadonlyMap<number, bigint>;
  /** What the sum could reach if its nets were free. */
  readonly free: Interval;
}

/** What is known of the nets of one word's logic, and the bounds that follow from it. */
export class Facts {
  private readonly byNet = new Map<number, Fact[]>();
  private readonly possibleRows = new Map<string, boolean[]>();

  /** Only a form with no tables is kept. */
  add(form: Form, { low, high }: Interval): void {
    const weights = new Map(form.weights);
    const fact = { weights, low: low - form.constant, high: high - form.constant, free: freeRange(weights.values()) };
    if (form.tables.size > 0 || (fact.low <= fact.free.low && fact.high >= fact.free.high)) return;
    for (const net of weights.keys()) this.byNet.set(net, [fact, ...(this.byNet.get(net) ?? [])]);
    this.possibleRows.clear();
  }

  /** False only if no legal input gives the nets these values. */
  allows(values: ReadonlyMap<number, boolean>): boolean {
    return this.factsOn(values.keys()).every((fact) => {
      const weights = [...values.keys()].map((net) => fact.weights.get(net) ?? 0n);
      const total = [...values.values()].reduce((sum, isOne, i) => (isOne ? sum + weights[i] : sum), 0n);
      const { low, high } = roomFor(fact, weights);
      return low <= total && total <= high;
    });
  }

  rangeOf(form: Form): Interval {
    const ranges = [form, ...(form.tables.size > 0 ? [form.gathered()] : [])].map((each) => ({
      low: -this.highest(new Form().add(each, -1n)),
      high: this.highest(each),
    }));
    return ranges.reduce(meet);
  }

  /** The greatest integer that divides every value of the form, as far as its terms show. It is 0 for 0. */
  divisorOf(form: Form): bigint {
    const { constant, weights, tables } = form.gathered();
    let [divisor, start] = [[...weights.values()].reduce(gcd, 0n), constant];
    for (const table of tables.values()) {
      const rows = this.rowsOf(table);
      start += rows[0];
      divisor = rows.reduce((common, row) => gcd(common, row - rows[0]), divisor);
    }
    return gcd(divisor, start);
  }

  /** An interval that holds a value congruent to the form, for every input. */
  rangeModulo(form: Form, modulus: bigint): Interval {
    const nearest = (value: bigint): bigint => mod(value + modulus / 2n, modulus) - modulus / 2n;
    const { constant, weights, tables } = form.gathered();
    let { low, high } = freeRange([...weights.values()].map(nearest));
    for (const table of tables.values()) {
      const rows = this.rowsOf(table);
      const steps = rows.map((row) => nearest(row - rows[0]));
      low += rows[0] + steps.reduce(min);
      high += rows[0] + steps.reduce(max);
    }
    const start = mod(constant + low, modulus);
    return { low: start, high: start + high - low };
  }

  /** Takes a multiple of a fact out of the form wherever the fact's range is better than that of its bits. */
  private highest(form: Form): bigint {
    const rest = new Map(form.weights);
    let total = form.constant;
    for (const table of form.tables.values()) total += this.rowsOf(table).reduce(max);
    const gain = (fact: Fact): { factor: bigint; saved: bigint } => {
      const factor = factorIn(rest, fact);
      let saved = -factor * (factor > 0n ? fact.high : fact.low);
      for (const [net, weight] of factor === 0n ? [] : fact.weights) {
        const before = rest.get(net) ?? 0n;
        saved += max(before, 0n) - max(before - factor * weight, 0n);
      }
      return { factor, saved };
    };
    const ranked = this.factsOn(rest.keys()).map((fact) => ({ fact, saved: gain(fact).saved }));
    for (const { fact } of ranked.sort((a, b) => (a.saved > b.saved ? -1 : Number(a.saved < b.saved)))) {
      const { factor, saved } = gain(fact);
      if (saved <= 0n) continue;
      total += factor * (factor > 0n ? fact.high : fact.low);
      for (const [net, weight] of fact.weights) rest.set(net, (rest.get(net) ?? 0n) - factor * weight);
    }
    return total + freeRange(rest.values()).high;
  }

  /** Those that a legal input may address. */
  private rowsOf({ nets, rows }: Table): bigint[] {
    const key = nets.join();
    let possible = this.possibleRows.get(key);
    if (!possible) {
      const allowed = this.factsOn(nets).map((fact) => {
        const weights = nets.map((net) => fact.weights.get(net) ?? 0n);
        const { low, high } = roomFor(fact, weights);
        return subsetSums(weights).map((total) => low <= total && total <= high);
      });
      this.possibleRows.set(key, (possible = rows.map((_, row) => allowed.every((byRow) => byRow[row]))));
    }
    need(possible.includes(true), 'no input reaches a table');
    return rows.filter((_, row) => possible[row]);
  }

  private factsOn(nets: Iterable<number>): Fact[] {
    return [...new Set([...nets].flatMap((net) => this.byNet.get(net) ?? []))];
  }
}

/** Both hold. The result may be empty, which shows that a case cannot arise. */
export function meet(a: Interval, b: Interval): Interval {
  return { low: max(a.low, b.low), high: min(a.high, b.high) };
}

function freeRange(weights: Iterable<bigint>): Interval {
  let [low, high] = [0n, 0n];
  for (const weight of weights) {
    if (weight < 0n) low += weight;
    else high += weight;
  }
  return { low, high };
}

/** What the nets with these weights may add up to, whatever the fact's other nets do. */
function roomFor(fact: Fact, weights: readonly bigint[]): Interval {
  const own = freeRange(weights);
  return { low: fact.low - (fact.free.high - own.high), high: fact.high - (fact.free.low - own.low) };
}

/** How many times the weights hold the fact, going by its heaviest net among them. */
function factorIn(weights: ReadonlyMap<number, bigint>, fact: Fact): bigint {
  let [heaviest, factor] = [0n, 0n];
  for (const [net, weight] of fact.weights) {
    const own = weights.get(net);
    if (own && abs(weight) > heaviest) [heaviest, factor] = [abs(weight), own / weight];
  }
  return factor;
}
