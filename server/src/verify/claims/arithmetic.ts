import type { Signal } from '../../design/signal';
import { BINARY } from '../../elaborate/context';
import type { Word } from '../../graph/word';
import { wordOf, type Built, type Inputs } from './inputs';
import type { Integers, Rule } from './integers';

function isArithmetic({ operation: { kind } }: Signal): boolean {
  return kind === 'add' || kind === 'negate' || kind === 'multiply' || kind === 'power';
}

/** The tree of `+`, `-` and `*` as the source has it, down to the values that the result's block reads. */
export function arithmeticRule(built: Built, inputs: Inputs, root: Signal, part: number): Rule {
  const modulus = part === BINARY ? undefined : built.design.system.moduli[part];
  const read = wordsReadFor(wordOf(built, root, part) as Word, root);
  const variables = new Map<Signal, number>();
  const tree = new Set([root]);
  for (const signal of tree) {
    const { kind } = signal.operation;
    const word = wordOf(built, signal, part);
    const passesOn =
      signal.domain === 'residue' && (kind === 'wrap' || kind === 'assume' || (kind === 'forward' && !word));
    const isRead = word !== undefined && (read.has(word) || word.operation.kind === 'constant');
    if (signal === root || (!isRead && (isArithmetic(signal) || passesOn))) {
      for (const operand of signal.operands) tree.add(operand);
    } else if (kind !== 'constant') variables.set(signal, inputs.word(signal, part));
  }

  const steps = [...tree].sort((a, b) => a.id - b.id);
  const places = new Map(steps.map((signal, i) => [signal, i]));
  const program = steps.map((signal) => ({
    signal,
    variable: variables.get(signal),
    operands: signal.operands.map((operand) => places.get(operand) as number),
  }));
  return <Value>(integers: Integers<Value>, given: readonly Value[]): Value => {
    const values: Value[] = [];
    for (const { signal, variable, operands } of program) {
      values.push(
        variable === undefined
          ? apply(
              integers,
              signal,
              operands.map((i) => values[i]),
              modulus,
            )
          : given[variable],
      );
    }
    const total = values[values.length - 1];
    return modulus === undefined ? total : integers.remainder(total, modulus);
  };
}

/** The words that come into the result's block, or the result itself if the signal has no block of its own. */
function wordsReadFor(result: Word, root: Signal): Set<Word> {
  const words = new Set([result]);
  if (result.block?.span !== root.span) return words;
  for (const word of words) if (word.block === result.block) for (const operand of word.operands) words.add(operand);
  return words;
}

function apply<Value>(integers: Integers<Value>, { operation }: Signal, operands: Value[], modulus?: bigint): Value {
  switch (operation.kind) {
    case 'constant':
      return integers.constant(operation.value);
    case 'add':
      return integers.add(operands);
    case 'negate':
      return integers.multiply(integers.constant(-1n), operands[0]);
    case 'multiply':
      return operands.reduce((a, b) => integers.multiply(a, b));
    case 'power': {
      let [power, square] = [integers.constant(1n), operands[0]];
      const times = (a: Value, b: Value): Value =>
        modulus === undefined ? integers.multiply(a, b) : integers.remainder(integers.multiply(a, b), modulus);
      for (let rest = operation.exponent; rest > 0n; rest >>= 1n) {
        if (rest & 1n) power = times(power, square);
        if (rest > 1n) square = times(square, square);
      }
      return power;
    }
    default:
      return operands[0];
  }
}
