import { append } from '../../math/grouping';
import { below, width, type Interval } from '../../math/interval';
import type { Operand } from '../bits';
import type { Logic } from '../logic';
import type { Bit } from '../netlist';
import { addUp, toOperand } from './add-up';
import { isShift, lightestResidue } from './digits';
import { productOf } from './products';
import { reduce } from './reduce';
import { addSums, scale, sumOf, sumOfOperand, type Sum } from './sum';

/** A coefficient times a sum, or times the product of two operands. */
export type LoweredTerm =
  | { readonly coefficient: bigint; readonly addend: Sum }
  | { readonly coefficient: bigint; readonly factors: readonly [Operand, Operand] };

/** One heap for all the terms. Products that share a coefficient other than a shift are added up before it applies. */
export function gatherTerms(logic: Logic, terms: readonly LoweredTerm[], modulus?: bigint): Sum {
  const sums: Sum[] = [sumOf([])];
  const scaledProducts = new Map<bigint, Sum[]>();
  for (const term of terms) {
    const coefficient = modulus === undefined ? term.coefficient : lightestCoefficient(term.coefficient, modulus);
    if (coefficient === 0n) continue;
    const sum = 'addend' in term ? term.addend : productOf(logic, ...term.factors);
    if ('addend' in term || isShift(coefficient)) sums.push(scale(sum, coefficient));
    else append(scaledProducts, coefficient, sum);
  }
  for (const [coefficient, products] of scaledProducts) {
    const total = addSums(products);
    const operand = modulus === undefined ? toOperand(logic, total) : toResidue(logic, total, modulus);
    sums.push(scale(sumOfOperand(operand), coefficient));
  }
  return addSums(sums);
}

/** A shift stays as it is: the words of a concatenation may already add up to less than the modulus. */
function lightestCoefficient(coefficient: bigint, modulus: bigint): bigint {
  return isShift(coefficient) && coefficient % modulus !== 0n ? coefficient : lightestResidue(coefficient, modulus);
}

function toResidue(logic: Logic, sum: Sum, modulus: bigint): Operand {
  return { bits: reduce(logic, sum, { modulus, window: below(modulus) }), interval: below(modulus) };
}

/** The bits of the terms' total, or with a modulus of the value in the interval that is congruent to it. */
export function addTerms(logic: Logic, terms: readonly LoweredTerm[], interval: Interval, modulus?: bigint): Bit[] {
  const areaBefore = logic.area;
  const sum = gatherTerms(logic, terms, modulus);
  if (modulus === undefined) return addUp(logic, sum, width(interval));
  return reduce(logic, sum, { modulus, window: interval }, logic.area - areaBefore);
}
