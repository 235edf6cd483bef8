import type { Logic } from '../logic';
import { ONE, ZERO, isConstant, not, type Bit, type Bus } from '../netlist';
import type { Rows } from './adders';

/** Bits by the power of two that they weigh. */
export type Columns = readonly (readonly Bit[])[];

/** What becomes of a carry out of the top column: lost (mod 2^n), or back to the bottom (2^n - 1), inverted (2^n + 1). */
export type Wrap = 'drop' | 'around' | 'inverted';

/** The columns' total when every bit is 1. */
export function mostOf(columns: Columns): bigint {
  return columns.reduce((total, bits, i) => total + (BigInt(bits.length) << BigInt(i)), 0n);
}

/** How many adders each column needs to end with two bits, given the carries into the lowest. */
export function adderCounts(heights: readonly number[], carriesIn: number): number[] {
  let carries = carriesIn;
  return heights.map((height) => (carries = Math.max(0, Math.ceil((height + carries - 2) / 2))));
}

/** The fewest carries that a ring of columns passes from its top to its bottom. */
export function wrappedCarries(heights: readonly number[]): number {
  for (let carries = 0; ;) {
    const carriesOut = adderCounts(heights, carries)[heights.length - 1];
    if (carriesOut <= carries) return carries;
    carries = carriesOut;
  }
}

/**
 * A compressor tree down to two rows. The number of adders in each column is fixed first, so that no carry ripples;
 * then the adder whose inputs are ready soonest is always made next.
 *
 * With `inverted`, each of the `wraps` carries adds one to the sum, as -c is ~c - 1.
 */
export function compress(logic: Logic, columns: Columns, wrap: Wrap, wraps = 0): Rows {
  const count = columns.length;
  const modulus = { drop: `2^${count}`, around: `(2^${count} - 1)`, inverted: `(2^${count} + 1)` }[wrap];
  const inputs: Bus[] = columns.map((bits, i) => ({ name: `c${i}`, bits: bits.filter((bit) => !isConstant(bit)) }));
  const ones = mostOf(columns.map((bits) => bits.filter((bit) => bit === ONE)));
  const constant = ones + BigInt(wrap === 'inverted' ? wraps : 0);
  const contract = `a + b = ${constant === 0n ? '' : `${constant} + `}the sum of 2^i for each 1 in ci, mod ${modulus}`;
  const [a, b] = logic.leaf({ kind: 'heap', contract, inputs }, () => {
    const left = runAdders(logic, columns, wrap, wraps);
    return { a: left.map((bits) => bits[0] ?? ZERO), b: left.map((bits) => bits[1] ?? ZERO) };
  });
  return [a, b];
}

function runAdders(logic: Logic, columns: Columns, wrap: Wrap, wraps: number): Bit[][] {
  const top = columns.length - 1;
  // Constants go first, where a half adder with one is free.
  const timeOf = (bit: Bit): number => (isConstant(bit) ? -1 : logic.timeOf(bit));
  const queues = columns.map((bits) => [...bits].reverse().sort((a, b) => timeOf(b) - timeOf(a)));
  const enqueue = (column: number, bit: Bit): void => {
    const queue = queues[column];
    let place = 0;
    while (place < queue.length && timeOf(queue[place]) > timeOf(bit)) place++;
    queue.splice(place, 0, bit);
  };

  const heights = columns.map((bits) => bits.length);
  const pending = adderCounts(heights, wraps);
  const needsHalf = heights.map((height, i) => pending[i] > 0 && (height + (pending[i - 1] ?? wraps)) % 2 === 1);
  if (wrap === 'inverted') for (let unused = pending[top]; unused < wraps; unused++) enqueue(0, ONE);
  const startOf = (column: number): number => {
    const last = queues[column].at(needsHalf[column] ? -2 : -3);
    return pending[column] === 0 || last === undefined ? Infinity : timeOf(last);
  };

  const starts = columns.map((_, column) => startOf(column));
  for (let column = soonest(starts); column >= 0; column = soonest(starts)) {
    const [a, b, c = ZERO] = queues[column].splice(needsHalf[column] ? -2 : -3).reverse();
    const dropsCarry = column === top && wrap === 'drop';
    const [sum, carry] = dropsCarry ? [logic.xor(logic.xor(a, b), c), ZERO] : logic.fullAdder(a, b, c);
    const next = column === top ? 0 : column + 1;
    enqueue(column, sum);
    if (!dropsCarry) enqueue(next, column === top && wrap === 'inverted' ? not(carry) : carry);
    pending[column]--;
    needsHalf[column] = false;
    starts[column] = startOf(column);
    starts[next] = startOf(next);
  }
  if (queues.some((queue) => queue.length > 2)) throw new Error('a compressor tree was left unfinished');
  return queues;
}

function soonest(starts: readonly number[]): number {
  let best = -1;
  for (let i = 0; i < starts.length; i++) if (starts[i] < (starts[best] ?? Infinity)) best = i;
  return best;
}
