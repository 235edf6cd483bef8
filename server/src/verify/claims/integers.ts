import { floorDiv, mod, sum } from '../../math/integers';

/** The operations that say what a block should compute, on numbers or on forms in variables. */
export interface Integers<Value> {
  constant(value: bigint): Value;
  add(addends: readonly Value[]): Value;
  multiply(a: Value, b: Value): Value;
  quotient(value: Value, divisor: bigint): Value;
  remainder(value: Value, modulus: bigint): Value;
  less(a: Value, b: Value): Value;
  equal(a: Value, b: Value): Value;
  select(index: Value, options: readonly Value[]): Value;
}

export const NUMBERS: Integers<bigint> = {
  constant: (value) => value,
  add: sum,
  multiply: (a, b) => a * b,
  quotient: floorDiv,
  remainder: mod,
  less: (a, b) => (a < b ? 1n : 0n),
  equal: (a, b) => (a === b ? 1n : 0n),
  select: (index, options) => options[Number(index)],
};

export type Rule = <Value>(integers: Integers<Value>, variables: readonly Value[]) => Value;

/** A function of a claim's variables. */
export interface Formula {
  readonly at: (values: readonly bigint[]) => bigint;
  /** Absent for a function that only numbers can be put into. */
  readonly on?: Rule;
}

export function formulaOf(on: Rule): Formula {
  return { on, at: (values) => on(NUMBERS, values) };
}
