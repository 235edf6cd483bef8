import { ONE, ZERO, isConstant, netOf, type Bit } from '../../circuit/netlist';
import type { SumNote } from '../../circuit/record';
import type { Reduction, Sum } from '../../circuit/sums/sum';
import { ceilDiv, floorDiv, pow2 } from '../../math/integers';
import { add, below, encloses, isSigned, multiply, negate, point, signedBits, unsignedBits } from '../../math/interval';
import type { Interval } from '../../math/interval';
import { need } from '../no-proof';
import { proveRingAdder, type RingAdder } from './adders';
import { meet, type Facts } from './facts';
import { Form } from './form';
import type { Network } from './network';

type Total = Extract<SumNote, { kind: 'total' }>;

/** A form, with bounds that have been proved. */
export interface Bounded {
  readonly form: Form;
  readonly range: Interval;
}

const MOST_CASES = 16n;

/** Follows a modular sum from its first form to its bits. The notes only say where to look. */
export class ReductionProof {
  /** Adders since the last form. */
  private totals: Total[] = [];

  constructor(
    private readonly network: Network,
    private readonly facts: Facts,
    private readonly reduction: Reduction,
    private current: Bounded,
  ) {}

  addTotal(total: Total): void {
    this.totals.push(total);
  }

  /** Shows that the sum is congruent to the one before it, and bounds it. */
  moveTo(sum: Sum): void {
    const { network, facts, current } = this;
    const { modulus } = this.reduction;
    // An estimated quotient comes first, as its bounds say which rows of its table are read.
    const estimates = this.totals.flatMap((total) => (total.from > 0 ? (this.estimate(total) ?? []) : []));
    const { form, range: own } = boundSum(network, facts, sum);
    let range = own;
    let difference = form.minus(current.form);
    if (facts.divisorOf(difference) % modulus !== 0n) difference = network.difference(form, current.form);
    const divisor = facts.divisorOf(difference);
    const apart = meet(facts.rangeOf(difference), add(range, negate(current.range)));
    const isEqual = divisor === 0n || (-divisor < apart.low && apart.high < divisor);
    need(isEqual || divisor % modulus === 0n, 'a step of the reduction is not shown to keep the remainder');
    range = meet(range, add(current.range, isEqual ? point(0n) : apart));

    for (const { error, unit } of estimates) {
      // With the quotient's bits taken out, only the rounding of each term is left.
      const rounding = facts.rangeOf(new Form().add(form, unit).add(error.form, -modulus));
      const { low, high } = add(rounding, multiply(error.range, point(modulus)));
      range = meet(range, { low: ceilDiv(low, unit), high: floorDiv(high, unit) });
    }
    facts.add(form, range);
    this.current = { form, range };
    this.totals = [];
  }

  /** Shows that the bits hold the value in the window that is congruent to the sum, if there is one. */
  finish(bits: readonly Bit[]): void {
    const { modulus, window } = this.reduction;
    const holds = (isSigned(window) ? signedBits : unsignedBits)(bits.length);
    need(encloses(holds, window), 'the result has too few bits');
    if (modulus % pow2(bits.length) === 0n) return this.requireLowBits(bits, 0n);
    const last = this.network.leaves.findLast(({ outputs }) =>
      outputs[0]?.bits.includes(bits.find((b) => b > ONE) ?? -1),
    );
    const ring = last && this.totals.length === 0 ? proveRingAdder(last, modulus) : undefined;
    if (ring) this.finishInRing(ring, bits);
    else this.finishByCases(bits);
  }

  /** For bits that are the floor of a sum over `unit`: what the floor drops. It also records the bits' range. */
  private estimate({ sum, bits, from, count }: Total): { error: Bounded; unit: bigint } | undefined {
    const { network, facts } = this;
    const fraction = boundSum(network, facts, sum);
    const [unit, scaled] = [pow2(from), network.formOfBits(bits, from)];
    const form = fraction.form.minus(scaled);
    const possible = add(fraction.range, negate(facts.rangeOf(scaled)));
    const range =
      bits.length === 0
        ? possible
        : onlyShiftWithin(this.dropped(fraction.form, bits, from, count), pow2(count), possible);
    if (!range) return undefined;
    const { low, high } = add(fraction.range, negate(range));
    facts.add(network.formOfBits(bits), { low: ceilDiv(low, unit), high: floorDiv(high, unit) });
    return { error: { form, range }, unit };
  }

  /** Holds a value that is congruent modulo 2^count to the form less the bits, the lowest of which weighs 2^from. */
  private dropped(form: Form, bits: readonly Bit[], from: number, count: number): Interval {
    const difference = this.network.difference(this.network.formOfBits(bits, from), form);
    return this.facts.rangeModulo(new Form().add(difference, -1n), pow2(count));
  }

  private requireLowBits(bits: readonly Bit[], offset: bigint): void {
    requireLowBits(this.network, this.facts, bits, new Form().add(this.current.form).addConstant(offset));
  }

  private finishInRing(adder: RingAdder, bits: readonly Bit[]): void {
    const { network, facts } = this;
    const { modulus, window } = this.reduction;
    const isSum = bits.every((bit, i) => bit === adder.sum[i]);
    need(isSum && encloses(below(modulus), window), 'the result is not the sum of the end-around adder');
    const rows = network.formOfBits(adder.a).add(network.formOfBits(adder.b)).addConstant(adder.offset);
    const difference = network.difference(rows, this.current.form);
    need(facts.divisorOf(difference) % modulus === 0n, 'the rows of the end-around adder are not shown to be the sum');
    const values = adder.needsAZero ? network.valuesForAllOnes([...adder.a, ...adder.b]) : undefined;
    need(!values || !facts.allows(values), 'the rows of the end-around adder may be all ones');
  }

  /** For each multiple of the modulus that may be due: the signs take known values, and select the right bits. */
  private finishByCases(bits: readonly Bit[]): void {
    const { network, current } = this;
    const { modulus, window } = this.reduction;
    const first = ceilDiv(current.range.low - window.high, modulus);
    const last = floorDiv(current.range.high - window.low, modulus);
    need(last - first < MOST_CASES, 'the sum is not shown to be near its remainder');
    const signs = this.totals
      .filter((total) => total.bits.length > 0 && total.from + total.bits.length === total.count)
      .map((total) => ({ total, dropped: this.dropped(current.form, total.bits, total.from, total.count) }));
    for (let quotient = first; quotient <= last; quotient++) {
      const range = meet(current.range, add(window, point(quotient * modulus)));
      const given = new Map<number, Bit>();
      for (const { total, dropped } of signs) {
        const [unit, half] = [pow2(total.from), pow2(total.count - 1)];
        const { low, high } = add(range, negate(dropped));
        const halves = floorDiv(high, half);
        const sign = network.source(total.bits[total.bits.length - 1]);
        const isKnown = floorDiv(ceilDiv(low, unit) * unit, half) === halves && !isConstant(sign);
        if (isKnown) given.set(netOf(sign), (halves & 1n ? ONE : ZERO) ^ (sign & 1));
      }
      requireLowBits(
        network,
        this.facts,
        network.selected(bits, given),
        new Form().add(current.form).addConstant(-quotient * modulus),
        given,
      );
    }
  }
}

/** Shows that the bits are the form's lowest, where the nets of `given` have those constant values. */
export function requireLowBits(
  network: Network,
  facts: Facts,
  bits: readonly Bit[],
  form: Form,
  given: ReadonlyMap<number, Bit> = new Map(),
): void {
  const isZero = (rest: Form): boolean => facts.divisorOf(rest) % pow2(bits.length) === 0n;
  const difference = network.difference(network.formOfBits(bits), form);
  if (isZero(difference)) return;
  for (const [net, value] of given) {
    const weight = difference.weightOf(net);
    difference.addNet(net, -weight).addBit(value, weight);
  }
  need(isZero(difference), 'the adders are not shown to add up the sum');
}

export function boundSum(network: Network, facts: Facts, sum: Sum): Bounded {
  const form = network.formOfSum(sum);
  const byParts = sum.parts.map((part) => facts.rangeOf(network.formOfPart(part))).reduce(add, point(sum.constant));
  return { form, range: sum.parts.length > 1 ? meet(byParts, facts.rangeOf(form)) : byParts };
}

/** The part of `possible` that is congruent to a value in `range`, if that is one run. */
function onlyShiftWithin(range: Interval, modulus: bigint, possible: Interval): Interval | undefined {
  const shift = ceilDiv(possible.low - range.high, modulus);
  if (shift !== floorDiv(possible.high - range.low, modulus)) return undefined;
  return meet(add(range, point(shift * modulus)), possible);
}
