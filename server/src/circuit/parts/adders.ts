import type { Logic } from '../logic';
import { ZERO, type Bit, type Bus } from '../netlist';
import { ringCarries, straightCarries } from './carries';
import { PrefixNetwork, type Group } from './prefix';

/** Two numbers of one width that stand for their sum. */
export type Rows = readonly [readonly Bit[], readonly Bit[]];

function portsOf([a, b]: Rows): Bus[] {
  return [
    { name: 'a', bits: a },
    { name: 'b', bits: b },
  ];
}

function columnsOf(logic: Logic, [a, b]: Rows): { halfSums: Bit[]; groups: Group[] } {
  const halfSums = a.map((bit, i) => logic.xor(bit, b[i]));
  const groups = a.map((bit, i) => ({
    generate: logic.and(bit, b[i]),
    propagate: logic.options.goal === 'area' ? halfSums[i] : logic.or(bit, b[i]),
  }));
  return { halfSums, groups };
}

function sumBits(logic: Logic, halfSums: readonly Bit[], carries: readonly Bit[]): Bit[] {
  return carries.map((carry, i) => logic.xor(halfSums[i], carry));
}

function rippleSum(logic: Logic, [a, b]: Rows): Bit[] {
  let carry = ZERO;
  return a.map((bit, i) => {
    const [sum, carryOut] = logic.fullAdder(bit, b[i], carry);
    carry = carryOut;
    return sum;
  });
}

/** The sum's bits from `from` up; it wraps at the rows' width. */
export function addRows(logic: Logic, rows: Rows, from = 0): Bit[] {
  const wrapped = `(a + b) mod 2^${rows[0].length}`;
  const contract = from === 0 ? `sum = ${wrapped}` : `sum = (${wrapped}) >> ${from}`;
  return logic.leaf({ kind: 'adder', contract, inputs: portsOf(rows) }, () => {
    const onlyTop = from === rows[0].length - 1;
    if (logic.options.goal === 'area' && !onlyTop) return { sum: rippleSum(logic, rows).slice(from) };
    const { halfSums, groups } = columnsOf(logic, rows);
    if (!onlyTop || from === 0) return { sum: sumBits(logic, halfSums, straightCarries(logic, groups)).slice(from) };
    return { sum: [logic.xor(halfSums[from], new PrefixNetwork(logic, groups.slice(0, from)).whole().generate)] };
  })[0];
}

/** (a + b) mod 2^n - 1, with a single code for zero. Leaving out the case of all ones in both rows saves a gate a bit. */
export function addEndAround(logic: Logic, rows: Rows, mayBeAllOnes: boolean): Bit[] {
  const contract = `sum = (a + b) mod (2^${rows[0].length} - 1)${mayBeAllOnes ? '' : ', unless a and b are both all ones'}`;
  return logic.leaf({ kind: 'adder', contract, inputs: portsOf(rows) }, () => {
    const { halfSums, groups } = columnsOf(logic, rows);
    const allOnes = mayBeAllOnes
      ? logic.tree(
          'and',
          groups.map(({ generate }) => generate),
        )
      : ZERO;
    const guarded = halfSums.map((bit) => logic.or(bit, allOnes));
    return { sum: sumBits(logic, guarded, ringCarries(logic, groups, 'around')) };
  })[0];
}

/** (a + b + 1) mod 2^n + 1, on n + 1 bits. */
export function addInvertedEndAround(logic: Logic, rows: Rows): Bit[] {
  const contract = `sum = (a + b + 1) mod (2^${rows[0].length} + 1)`;
  return logic.leaf({ kind: 'adder', contract, inputs: portsOf(rows) }, () => {
    const { halfSums, groups } = columnsOf(logic, rows);
    return { sum: [...sumBits(logic, halfSums, ringCarries(logic, groups, 'inverted')), logic.tree('and', halfSums)] };
  })[0];
}
