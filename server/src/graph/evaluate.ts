import { mod, product, sum } from '../math/integers';
import { includes } from '../math/interval';
import type { WordGraph } from './graph';
import { tableAddress } from './table-rows';
import type { Word } from './word';

/** Undefined where a promise is broken, and in all that depends on it. */
export type WordValue = bigint | undefined;

/** Every word's value, by id. `given` holds the inputs and the registers. */
export function evaluateGraph(graph: WordGraph, given: ReadonlyMap<Word, bigint>): WordValue[] {
  const values: WordValue[] = [];
  for (const word of graph.words) {
    const value = given.get(word) ?? evaluateWord(word, values);
    values.push(value !== undefined && includes(word.interval, value) ? value : undefined);
  }
  return values;
}

function evaluateWord(word: Word, values: readonly WordValue[]): WordValue {
  const operands = word.operands.map((operand) => values[operand.id]);
  const { kind } = word.operation;
  if (kind === 'select')
    return operands[0] === undefined || operands[0] < 0n ? undefined : operands[1 + Number(operands[0])];
  if (kind === 'one_hot') return evaluateOneHot(operands);
  if (kind === 'all' && operands.includes(0n)) return 0n;
  if (kind === 'any' && operands.includes(1n)) return 1n;
  return operands.includes(undefined) ? undefined : evaluateDefined(word, (operand) => values[operand.id] as bigint);
}

function evaluateOneHot(operands: readonly WordValue[]): WordValue {
  const chosen = new Set<WordValue>();
  for (let i = 0; i < operands.length; i += 2) {
    if (operands[i] === undefined) return undefined;
    if (operands[i] === 1n) chosen.add(operands[i + 1]);
  }
  return chosen.size === 0 ? 0n : chosen.size === 1 ? [...chosen][0] : undefined;
}

function evaluateDefined({ operation, operands, interval }: Word, valueOf: (word: Word) => bigint): WordValue {
  const values = operands.map(valueOf);
  switch (operation.kind) {
    case 'constant':
      return operation.value;
    case 'sum': {
      const total = sum(operation.terms.map((term) => term.coefficient * product(term.factors.map(valueOf))));
      return operation.modulus === undefined ? total : interval.low + mod(total - interval.low, operation.modulus);
    }
    case 'field': {
      const shifted = values[0] >> BigInt(operation.from);
      return operation.count === undefined ? shifted : BigInt.asUintN(operation.count, shifted);
    }
    case 'table':
      return operation.rows[
        tableAddress(
          operands.map((operand) => operand.interval),
          values,
        )
      ];
    case 'less':
      return BigInt(values[0] < values[1]);
    case 'equal':
      return BigInt(values[0] === values[1]);
    case 'all':
      return 1n;
    case 'any':
      return 0n;
    case 'parity':
      return sum(values) & 1n;
    case 'not':
      return 1n - values[0];
    case 'within':
      return values[0];
    default:
      return undefined;
  }
}
