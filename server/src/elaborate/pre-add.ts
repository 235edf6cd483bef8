import { signedDigits } from '../circuit/sums/digits';
import type { Goal } from '../design/design';
import { term, type Term, type Word } from '../graph/word';
import { abs, ceilLog2 } from '../math/integers';
import { width } from '../math/interval';

/** What ending a sum costs, in full adders for each bit of it. For speed, its time counts too. */
const ADDER_COST = {
  binary: { area: 1, speed: 4 },
  modular: { area: 3, speed: 7 },
};

/**
 * Turns c·a + c·b into c·(a + b) wherever that saves more than the extra adder costs. `add` builds the inner sum,
 * modulo `modulus` if there is one.
 */
export function preAdd(terms: readonly Term[], goal: Goal, add: (terms: Term[]) => Word, modulus?: bigint): Term[] {
  const groups = new Map<bigint, Term[]>();
  for (const summand of terms) {
    const magnitude = summand.factors.length === 0 ? 0n : abs(summand.coefficient);
    const group = groups.get(magnitude) ?? [];
    groups.set(magnitude, group);
    group.push(summand);
  }
  return [...groups].flatMap(([magnitude, group]) => {
    if (!isCheaper(group, signedDigits(magnitude).length, goal, modulus)) return group;
    const scale = group[0].coefficient;
    return [term(scale, add(group.map(({ coefficient, factors }) => ({ coefficient: coefficient / scale, factors }))))];
  });
}

/** A heap takes one full adder for each of its bits, and a coefficient repeats its operand's bits for each digit. */
function isCheaper(group: readonly Term[], digits: number, goal: Goal, modulus: bigint | undefined): boolean {
  const widths = group.map(({ factors }) => factors.map((factor) => width(factor.interval)));
  const bits = widths.reduce((total, [first = 0, second = 1]) => total + first * second, 0);
  const widest = widths.reduce((most, [first = 0, second = 0]) => Math.max(most, first + second), 0);
  const sumWidth = modulus === undefined ? widest + ceilLog2(BigInt(group.length)) : ceilLog2(modulus);
  const adder = ADDER_COST[modulus === undefined ? 'binary' : 'modular'][goal];
  const isOneWord = group.length === 1 && group[0].factors.length < 2;
  return digits > 1 && !isOneWord && bits + (adder - 2 + digits) * sumWidth < digits * bits;
}
