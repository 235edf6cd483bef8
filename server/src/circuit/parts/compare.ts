import { isSigned, union, width } from '../../math/interval';
import { slice, type Operand } from '../bits';
import type { Logic } from '../logic';
import { not, type Bit, type Bus } from '../netlist';
import { PrefixNetwork } from './prefix';

function portsOf(a: Operand, b: Operand): Bus[] {
  const count = width(union(a.interval, b.interval));
  return [
    { name: 'a', bits: slice(a, 0, count) },
    { name: 'b', bits: slice(b, 0, count) },
  ];
}

export function isLess(logic: Logic, a: Operand, b: Operand): Bit {
  const inputs = portsOf(a, b);
  const signed = isSigned(a.interval) || isSigned(b.interval);
  const contract = `less = a < b, ${signed ? 'signed' : 'unsigned'}`;
  return logic.leaf({ kind: 'less', contract, inputs }, () => {
    const [left, right] = inputs.map(({ bits }) =>
      bits.map((bit, i) => (signed && i === bits.length - 1 ? not(bit) : bit)),
    );
    const columns = left.map((bit, i) => ({
      generate: logic.and(not(bit), right[i]),
      propagate: logic.or(not(bit), right[i]),
    }));
    return { less: [new PrefixNetwork(logic, columns).whole().generate] };
  })[0][0];
}

export function isEqual(logic: Logic, a: Operand, b: Operand): Bit {
  const inputs = portsOf(a, b);
  return logic.leaf({ kind: 'equal', contract: 'equal = a == b', inputs }, () => {
    const differences = inputs[0].bits.map((bit, i) => logic.xor(bit, inputs[1].bits[i]));
    return { equal: [not(logic.tree('or', differences))] };
  })[0][0];
}
