import { constantBits, type Operand } from '../circuit/bits';
import { ONE, ZERO, not, type Bit } from '../circuit/netlist';
import type { Word } from '../graph/word';
import { isSigned } from '../math/interval';
import { extend, isLess } from './gates/arithmetic';
import { columnsOf } from './gates/cells';
import { CellDiagrams, driversOf } from './gates/diagrams';
import { AND, OR, tabulate, XOR } from './gates/truth-table';
import { need } from './no-proof';
import type { WordCells } from './word-cells';

/** One bit of a word by its definition, and the inputs for which the word has a value. */
interface Reference {
  readonly value: number;
  readonly where?: number;
}

const JOINS = { all: [AND, ONE], any: [OR, ZERO], parity: [XOR, ZERO] } as const;

/**
 * Shows with decision diagrams that the cells of a word that is no sum give its value. An operand that the value does
 * not depend on, such as an option that is not selected, may hold any bits.
 */
export function proveLogicWord(word: Word, cells: WordCells): void {
  const { bits, leaves } = cells.recordOf(word);
  need(bits, 'the word has no bits');
  const operands = word.operands.map((operand) => cells.operandOf(operand, word));
  const drivers = driversOf(leaves);
  const shared = new CellDiagrams(drivers);
  const columns =
    word.operation.kind === 'table'
      ? columnsOf(
          word.operation.rows.map((row) => row ?? 0n),
          bits.length,
        )
      : [];
  bits.forEach((bit, place) => {
    // Each bit of a select has an order of its own, in which every option stands next to its condition.
    const diagrams =
      word.operation.kind === 'select' || word.operation.kind === 'one_hot' ? new CellDiagrams(drivers) : shared;
    const { value, where = ONE } = referenceOf(diagrams, word, operands, place, columns[place]);
    const differs = diagrams.gate(XOR, [diagrams.of(bit), value]);
    need(
      diagrams.gate(AND, [differs, where]) === ZERO,
      `the cells of a ${word.operation.kind} differ from its definition`,
    );
  });
}

function bitsOf({ bits, interval }: Operand, count: number, from = 0): Bit[] {
  return extend(bits, isSigned(interval), count, from);
}

function referenceOf(
  diagrams: CellDiagrams,
  { operation }: Word,
  operands: readonly Operand[],
  place: number,
  column: string,
): Reference {
  const bitOf = (operand: Operand, at = place): number => diagrams.of(bitsOf(operand, 1, at)[0]);
  const and = (a: number, b: number): number => diagrams.gate(AND, [a, b]);
  const or = (a: number, b: number): number => diagrams.gate(OR, [a, b]);
  const equal = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((same, bit, i) => and(same, not(diagrams.gate(XOR, [bit, b[i]]))), ONE);
  const condition = (value: number): Reference => ({ value: place === 0 ? value : ZERO });
  switch (operation.kind) {
    case 'within':
      return { value: bitOf(operands[0]) };
    case 'field':
      return { value: place < (operation.count ?? Infinity) ? bitOf(operands[0], operation.from + place) : ZERO };
    case 'not':
      return condition(not(bitOf(operands[0], 0)));
    case 'all':
    case 'any':
    case 'parity': {
      const [table, start] = JOINS[operation.kind];
      return condition(operands.reduce((value: number, next) => diagrams.gate(table, [value, bitOf(next, 0)]), start));
    }
    case 'less':
    case 'equal': {
      // One more bit makes both signed, and inverting it makes them unsigned in the same order.
      const count = 1 + Math.max(...operands.map(({ bits }) => bits.length));
      const [a, b] = operands.map((operand) =>
        bitsOf(operand, count).map((bit, i) => (i < count - 1 ? bit : not(bit))),
      );
      const pair = diagrams.pair(a, b);
      return condition(operation.kind === 'less' ? isLess(diagrams, ...pair) : equal(...pair));
    }
    case 'table': {
      const address = operands.flatMap(({ bits }) => bits).map(diagrams.of);
      const defined = tabulate(address.length, (row) => operation.rows[row] !== undefined);
      return { value: diagrams.gate(column, address), where: diagrams.gate(defined, address) };
    }
    case 'select': {
      const options = operands.slice(1).map((option) => bitOf(option));
      const count = Math.max(operands[0].bits.length, Math.ceil(Math.log2(options.length))) + 1;
      const index = bitsOf(operands[0], count).map(diagrams.of);
      const chosen = options.map((_, i) => equal(index, constantBits(BigInt(i), count)));
      return { value: options.map((option, i) => and(chosen[i], option)).reduce(or), where: chosen.reduce(or) };
    }
    case 'one_hot': {
      const cases = operands.flatMap((when, i) => (i % 2 === 0 ? and(bitOf(when, 0), bitOf(operands[i + 1])) : []));
      return { value: cases.reduce(or, ZERO) };
    }
    default:
      need(false, `a ${operation.kind} has no reference`);
  }
}
