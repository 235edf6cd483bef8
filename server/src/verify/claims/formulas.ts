/** What each operation of a design means, in plain integers. Nothing here knows how a method works. */
import type { Signal } from '../../design/signal';
import { BINARY } from '../../elaborate/context';
import { floorDiv, mod, product, tryInverse } from '../../math/integers';
import { below, intersection } from '../../math/interval';
import { characteristicOf } from '../../model/characteristics';
import { Decoder } from '../../model/decoder';
import { arithmeticRule } from './arithmetic';
import { wordOf, type Built, type Inputs } from './inputs';
import { formulaOf, type Formula, type Rule } from './integers';

/** One part of a signal, as a function of the variables that it adds to `inputs`. Ports and state have none. */
export function formulaFor(built: Built, inputs: Inputs, signal: Signal, part: number): Formula | undefined {
  const { system } = built.design;
  const { operation, operands } = signal;
  const [first] = operands;
  const channels = system.moduli.map((_, channel) => channel);
  const working = channels.slice(0, system.base.moduli.length);
  const inPart = (rule: Rule): Formula =>
    formulaOf(
      part === BINARY ? rule : (integers, values) => integers.remainder(rule(integers, values), system.moduli[part]),
    );
  const read = (operand: Signal): number =>
    operand.domain === 'binary' ? inputs.word(operand) : inputs.residues(operand, working);

  switch (operation.kind) {
    case 'input':
    case 'state':
      return undefined;
    case 'add':
    case 'negate':
    case 'multiply':
    case 'power':
      return formulaOf(arithmeticRule(built, inputs, signal, part));
    case 'constant':
      return inPart((integers) => integers.constant(operation.value));
    case 'forward':
      return inPart(variable(inputs.word(first)));
    case 'reverse': {
      if (wordOf(built, first, BINARY)) return formulaOf(variable(inputs.word(first)));
      const range = intersection(signal.interval, system.capacity);
      return formulaOf(variable(inputs.residues(first, working, range)));
    }
    case 'quotient':
    case 'remainder':
      if (operands[1].operation.kind === 'constant') {
        const [dividend, divisor] = [
          first.domain === 'binary' ? read(first) : inputs.residues(first, channels),
          operands[1].operation.value,
        ];
        return inPart((integers, values) => integers[operation.kind](values[dividend], divisor));
      }
      return part === BINARY ? division(operation.kind, operands.map(read)) : inPart(variable(inputs.word(signal)));
    case 'channel_remainder': {
      const kept = operation.channels;
      if (kept.includes(part)) return inPart(variable(inputs.word(first, part)));
      return inPart(variable(inputs.residues(signal, kept, below(product(kept.map((i) => system.moduli[i]))))));
    }
    case 'less':
    case 'equal': {
      const [a, b] = operands.map(read);
      return formulaOf((integers, values) => integers[operation.kind](values[a], values[b]));
    }
    case 'and':
    case 'or':
    case 'not':
      return formulaOf(logic(operation.kind, operands.map(read)));
    case 'select': {
      const [index, ...options] = operands.map((operand) => inputs.word(operand, part));
      return formulaOf((integers, values) =>
        integers.select(
          values[index],
          options.map((i) => values[i]),
        ),
      );
    }
    case 'wrap':
    case 'assume':
      return formulaOf(variable(inputs.word(first, part)));
    case 'residue':
      return formulaOf(variable(inputs.word(first, operation.channel)));
    case 'from_residues':
      if (part >= operands.length) return inPart(variable(inputs.residues(signal, working, system.capacity)));
      return (operands.length > working.length ? formulaOf : inPart)(variable(read(operands[part])));
    case 'digit': {
      const [value, { radix, modulus }] = [read(first), system.base.channels[operation.position]];
      return formulaOf((integers, values) => integers.remainder(integers.quotient(values[value], radix), modulus));
    }
    case 'characteristic': {
      const value = read(first);
      return { at: (values) => characteristicOf(operation.name, system.base, values[value]) };
    }
    case 'inverse': {
      const residue = inputs.word(first, part);
      return { at: (values) => tryInverse(values[residue], system.moduli[part]) ?? 0n };
    }
    case 'overflows': {
      const value = inputs.residues(first, channels, first.interval);
      return formulaOf((integers, values) => {
        const [low, high] = [system.legal.low, system.legal.high].map((end) => integers.constant(end));
        return integers.add([integers.less(values[value], low), integers.less(high, values[value])]);
      });
    }
    case 'decode': {
      for (const channel of channels) inputs.word(first, channel, true);
      if (operands.length > 1) inputs.word(operands[1], BINARY, true);
      const decoder = system.redundancy && new Decoder(system, system.redundancy);
      const count = channels.length;
      return decoder && { at: (values) => decoder.decode(values.slice(0, count), values[count])[operation.result] };
    }
    default:
      return operation satisfies never;
  }
}

function variable(index: number): Rule {
  return (_, values) => values[index];
}

function division(kind: 'quotient' | 'remainder', [dividend, divisor]: readonly number[]): Formula {
  return { at: (values) => (kind === 'quotient' ? floorDiv : mod)(values[dividend], values[divisor]) };
}

function logic(kind: 'and' | 'or' | 'not', indices: readonly number[]): Rule {
  return (integers, values) => {
    const one = integers.constant(1n);
    const not = (value: typeof one): typeof one =>
      integers.add([one, integers.multiply(integers.constant(-1n), value)]);
    const all = (conditions: readonly (typeof one)[]): typeof one =>
      conditions.reduce((a, b) => integers.multiply(a, b));
    const conditions = indices.map((index) => values[index]);
    return kind === 'and' ? all(conditions) : not(kind === 'or' ? all(conditions.map(not)) : conditions[0]);
  };
}
