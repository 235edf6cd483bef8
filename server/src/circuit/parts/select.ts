import { chunks } from '../bits';
import type { Logic } from '../logic';
import type { Bit, Bus } from '../netlist';

type Option = readonly Bit[];

function portsOf(options: readonly Option[]): Bus[] {
  return options.map((bits, i) => ({ name: `option${i}`, bits }));
}

/** The option at the index. The options have one width. */
export function selectByIndex(logic: Logic, index: readonly Bit[], options: readonly Option[]): Bit[] {
  const inputs = [{ name: 'index', bits: index }, ...portsOf(options)];
  return logic.leaf({ kind: 'select', contract: 'value = the option at index', inputs }, () => {
    const halve = (left: readonly Option[], select: Bit): Option[] =>
      chunks(left, 2).map(([even, odd = even]) => even.map((bit, i) => logic.mux(select, bit, odd[i])));
    return { value: index.reduce(halve, options)[0] };
  })[0];
}

/** The option whose condition holds, or zero. */
export function selectOneHot(logic: Logic, conditions: readonly Bit[], options: readonly Option[]): Bit[] {
  const inputs = [{ name: 'chosen', bits: conditions }, ...portsOf(options)];
  return logic.leaf(
    { kind: 'select', contract: 'value = the OR of each option whose bit of chosen is 1', inputs },
    () => ({
      value: options[0].map((_, i) =>
        logic.tree(
          'or',
          options.map((bits, k) => logic.and(conditions[k], bits[i])),
        ),
      ),
    }),
  )[0];
}

/** The option after the last threshold that is reached. Each threshold implies those before it. */
export function selectByThresholds(logic: Logic, reached: readonly Bit[], options: readonly Option[]): Bit[] {
  const inputs = [{ name: 'reached', bits: reached }, ...portsOf(options)];
  const among = (first: number, last: number): Option => {
    if (first === last) return options[first];
    const middle = (first + last) >> 1;
    const upper = among(middle + 1, last);
    return among(first, middle).map((bit, i) => logic.mux(reached[middle], bit, upper[i]));
  };
  const contract = 'value = the option numbered by the count of ones in reached, which fills from its low end';
  return logic.leaf({ kind: 'select', contract, inputs }, () => ({ value: among(0, options.length - 1) }))[0];
}

export function joinConditions(logic: Logic, gate: 'and' | 'or' | 'xor', conditions: readonly Bit[]): Bit {
  const plan = {
    kind: gate,
    contract: `value = the ${gate.toUpperCase()} of terms`,
    inputs: [{ name: 'terms', bits: conditions }],
  };
  return logic.leaf(plan, () => ({ value: [logic.tree(gate, conditions)] }))[0][0];
}
