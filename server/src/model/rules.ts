import type { Signal } from '../design/signal';
import type { System } from '../design/system';
import { floorDiv, mod, powMod, product, sum } from '../math/integers';
import { includes } from '../math/interval';
import { characteristicOf, digitOf } from './characteristics';
import type { Decoder } from './decoder';
import { isBroken, isRawWord, type RawWord, type Value } from './value';
import { channelInverse, channelwise, valueOfResidues, valueOfWord, wrapValue } from './words';

/** A signal's value from the values of its operands. */
export type Rule = (operands: readonly Value[]) => Value;

type Defined = bigint | RawWord;

/** What each operation means. Constants, inputs and state have no operands, and so no rule. */
export function ruleOf(signal: Signal, system: System, decoder: Decoder | undefined): Rule | undefined {
  const { operation, interval, span } = signal;
  const reading = (compute: (operands: readonly bigint[]) => Value): Rule => readingRule(signal, system, compute);
  switch (operation.kind) {
    case 'constant':
    case 'input':
    case 'state':
      return undefined;
    case 'forward':
    case 'reverse':
      return reading(([a]) => a);
    case 'add':
      return arithmetic(system, sum);
    case 'multiply':
      return arithmetic(system, product);
    case 'negate':
      return arithmetic(system, ([a]) => -a);
    case 'power':
      return arithmetic(system, ([a], m) => (m ? powMod(a, operation.exponent, m) : a ** operation.exponent));
    case 'quotient':
      return reading(([a, b]) => floorDiv(a, b));
    case 'remainder':
      return reading(([a, b]) => mod(a, b));
    case 'channel_remainder': {
      const divisor = product(operation.channels.map((channel) => system.moduli[channel]));
      return reading(([a]) => mod(a, divisor));
    }
    case 'less':
      return reading(([a, b]) => BigInt(a < b));
    case 'equal':
      return reading(([a, b]) => BigInt(a === b));
    case 'not':
      return reading(([a]) => 1n - a);
    case 'and':
      return shortCircuit(0n);
    case 'or':
      return shortCircuit(1n);
    case 'select':
      return (operands) => (typeof operands[0] === 'bigint' ? operands[1 + Number(operands[0])] : operands[0]);
    case 'wrap':
      return reading(([a]) => wrapValue(system, a));
    case 'assume':
      return ([a]) => (typeof a === 'bigint' && !includes(interval, a) ? { span, value: a, interval } : a);
    case 'from_residues':
      return reading((residues) =>
        residues.length === system.base.moduli.length
          ? valueOfResidues(system.base, residues, system.capacity.low)
          : (valueOfWord(system, residues) ?? residues),
      );
    case 'residue': {
      const { channel } = operation;
      return whenDefined(([a]) => (isRawWord(a) ? a[channel] : mod(a, system.moduli[channel])));
    }
    case 'digit':
      return reading(([a]) => digitOf(system.base, a, operation.position));
    case 'characteristic':
      return reading(([a]) => characteristicOf(operation.name, system.base, a));
    case 'inverse':
      return reading(([a]) => channelInverse(system, a));
    case 'decode':
      return whenDefined(([word, erased]) => decoder?.decode(word, erased as bigint | undefined)[operation.result]);
    case 'overflows':
      return reading(([a]) => BigInt(!includes(system.legal, a)));
  }
}

function whenDefined(compute: (operands: readonly Defined[]) => Value): Rule {
  return (operands) => {
    const isDefined = operands.every((operand) => operand !== undefined && !isBroken(operand));
    return isDefined ? compute(operands as readonly Defined[]) : operands.find(isBroken);
  };
}

function areIntegers(operands: readonly Value[]): operands is readonly bigint[] {
  return operands.every((operand) => typeof operand === 'bigint');
}

/** Works in each channel alone, so a fault stays in its channel. */
function arithmetic(system: System, compute: (operands: readonly bigint[], modulus?: bigint) => bigint): Rule {
  const onWords = whenDefined((operands) => channelwise(system, operands, compute));
  return (operands) => (areIntegers(operands) ? compute(operands) : onWords(operands));
}

/** Needs the integers themselves, which a faulty word does not have. */
function readingRule(signal: Signal, system: System, compute: (operands: readonly bigint[]) => Value): Rule {
  const onWords = whenDefined((operands) => {
    const values = operands.map((operand, i) => {
      const value = isRawWord(operand) ? valueOfWord(system, operand) : operand;
      return value !== undefined && includes(signal.operands[i].interval, value) ? value : undefined;
    });
    return areIntegers(values) ? compute(values) : undefined;
  });
  return (operands) => (areIntegers(operands) ? compute(operands) : onWords(operands));
}

/** `deciding` settles the result whatever the other operand holds, so `ok && e` guards e as `?:` does. */
function shortCircuit(deciding: bigint): Rule {
  return ([a, b]) => {
    if (a === deciding || isBroken(a)) return a;
    return a === undefined && b !== deciding && !isBroken(b) ? undefined : b;
  };
}
