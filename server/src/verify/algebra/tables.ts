import { mod } from '../../math/integers';
import { NUMBERS, type Integers, type Rule } from '../claims/integers';
import { roundedDiv } from './quotients';

/**
 * A formula in the index that is congruent to every row, if the table is of a kind that methods use: a multiple of the
 * index, its fraction of the number of rows, or a quarter of its square. The first row's index is `first`.
 */
export function formulaOfTable(rows: readonly bigint[], first: bigint, modulus: bigint): Rule | undefined {
  const [start, second = start] = rows;
  const count = BigInt(rows.length);
  const line = <Value>(integers: Integers<Value>, index: Value, slope: bigint, atFirst: bigint): Value =>
    integers.add([integers.multiply(integers.constant(slope), index), integers.constant(atFirst - slope * first)]);
  const [share, nextShare] = [start, second].map((row) => roundedDiv(row * count, modulus) * modulus);
  const fraction =
    (rounding: bigint): Rule =>
    (integers, [index]) =>
      integers.quotient(line(integers, index, nextShare - share, share + rounding), count);
  const guesses: Rule[] = [
    (integers, [index]) => line(integers, index, second - start, start),
    fraction(0n),
    fraction(count - 1n),
    (integers, [index]) => integers.quotient(integers.multiply(index, index), 4n),
  ];
  return guesses.find((rule) => rows.every((row, i) => mod(row - rule(NUMBERS, [first + BigInt(i)]), modulus) === 0n));
}
