import { exactLog2 } from '../../math/integers';
import { width } from '../../math/interval';
import type { Logic } from '../logic';
import type { Bit } from '../netlist';
import { addUp } from './add-up';
import { quotientsOf } from './candidates';
import { follow, planFor } from './plan';
import { binaryWeights, bitsPart, plus, sumOf, type Reduction, type Sum } from './sum';

/** The sum's value in the window. `spent` is the area that went into the sum's bits, as partial products. */
export function reduce(logic: Logic, sum: Sum, reduction: Reduction, spent = 0): Bit[] {
  logic.notes.push({ kind: 'start', sum, reduction });
  const bits = bitsInWindow(logic, sum, reduction, spent);
  logic.notes.push({ kind: 'end', bits });
  return bits;
}

function bitsInWindow(logic: Logic, sum: Sum, reduction: Reduction, spent: number): Bit[] {
  const { low, high } = quotientsOf(sum, reduction);
  if (low === high) return addUp(logic, plus(sum, -low * reduction.modulus), width(reduction.window));
  const places = exactLog2(reduction.modulus);
  if (places !== undefined) return truncate(logic, sum, places, reduction);
  return follow(logic, planFor(sum, reduction, logic.options, spent), sum, reduction);
}

function truncate(logic: Logic, sum: Sum, places: number, { window }: Reduction): Bit[] {
  if (width(window) <= places) return addUp(logic, sum, width(window));
  const above = addUp(logic, plus(sum, -window.low), places);
  return addUp(logic, sumOf([bitsPart(binaryWeights(above))], window.low), width(window));
}
