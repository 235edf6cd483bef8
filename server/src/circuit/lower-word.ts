import type { Term, Word } from '../graph/word';
import { intersection, width } from '../math/interval';
import { constantBits, slice, type Operand } from './bits';
import type { Logic } from './logic';
import { ZERO, not, type Bit } from './netlist';
import { isEqual, isLess } from './parts/compare';
import { joinConditions, selectByIndex, selectOneHot } from './parts/select';
import { lookUp } from './parts/table';
import { lookupPart, sumOf, sumOfOperand, type Sum } from './sums/sum';
import { addTerms, gatherTerms, type LoweredTerm } from './sums/terms';

/** The words that are lowered already. */
export interface Lowered {
  operandOf(word: Word): Operand;
  /** For a word that goes straight into its one user's heap. */
  pendingSumOf(word: Word): Sum | undefined;
}

const GATES = { all: 'and', any: 'or', parity: 'xor' } as const;

export function lowerWord(logic: Logic, word: Word, lowered: Lowered): Bit[] {
  const { operation, interval } = word;
  const count = width(interval);
  if (operation.kind === 'sum')
    return addTerms(logic, lowerTerms(operation.terms, lowered), interval, operation.modulus);
  const operands = word.operands.map((operand) => lowered.operandOf(operand));
  const conditionOf = ({ bits }: Operand): Bit => bits[0];
  const valueOf = (operand: Operand): Bit[] => slice(operand, 0, count);
  switch (operation.kind) {
    case 'input':
    case 'register':
      return Array.from({ length: count }, () => logic.newBit());
    case 'constant':
      return constantBits(operation.value, count);
    case 'field':
      return slice(operands[0], operation.from, count);
    case 'within':
      return valueOf(operands[0]);
    case 'table':
      return lookUp(
        logic,
        operands.flatMap(({ bits }) => bits),
        operation.rows,
        count,
      );
    case 'less':
      return [isLess(logic, operands[0], operands[1])];
    case 'equal':
      return [isEqual(logic, operands[0], operands[1])];
    case 'not':
      return [not(conditionOf(operands[0]))];
    case 'all':
    case 'any':
    case 'parity':
      return [joinConditions(logic, GATES[operation.kind], operands.map(conditionOf))];
    case 'select': {
      const [index, ...options] = operands;
      return selectByIndex(logic, slice(index, 0, Math.ceil(Math.log2(options.length))), options.map(valueOf));
    }
    case 'one_hot': {
      if (operands.length === 0) return [ZERO];
      const [conditions, options] = [0, 1].map((side) => operands.filter((_, i) => i % 2 === side));
      return selectOneHot(logic, conditions.map(conditionOf), options.map(valueOf));
    }
  }
}

/** An exact sum or a table, left for another sum to add up. */
export function lowerAsPendingSum(logic: Logic, word: Word, lowered: Lowered): Sum {
  const { operation } = word;
  if (operation.kind === 'table') {
    return sumOf([
      lookupPart(
        word.operands.flatMap((operand) => lowered.operandOf(operand).bits),
        operation.rows,
      ),
    ]);
  }
  const sum = gatherTerms(logic, lowerTerms(operation.kind === 'sum' ? operation.terms : [], lowered));
  return { ...sum, range: intersection(sum.range, word.interval) ?? sum.range };
}

function lowerTerms(terms: readonly Term[], lowered: Lowered): LoweredTerm[] {
  return terms.map(({ coefficient, factors: [a, b] }) => {
    if (a === undefined) return { coefficient: 1n, addend: sumOf([], coefficient) };
    if (b === undefined) return { coefficient, addend: lowered.pendingSumOf(a) ?? sumOfOperand(lowered.operandOf(a)) };
    return { coefficient, factors: [lowered.operandOf(a), lowered.operandOf(b)] };
  });
}
