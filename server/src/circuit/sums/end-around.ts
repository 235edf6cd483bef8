import { exactLog2, mod, sum as total } from '../../math/integers';
import { below, encloses, includes, width } from '../../math/interval';
import { slice } from '../bits';
import type { Logic } from '../logic';
import { ONE, ZERO, not, type Bit } from '../netlist';
import { addEndAround, addInvertedEndAround } from '../parts/adders';
import { adderCounts, compress, wrappedCarries, type Columns } from '../parts/compress';
import { modulusOf, toColumns, toHeap, withConstant, type Ring } from './heap';
import type { Part, Reduction, Sum } from './sum';

/** The ring whose end-around carry gives this reduction, if there is one. */
export function endAroundRing(logic: Logic, { modulus, window }: Reduction): Ring | undefined {
  if (logic.options.target === 'fpga' || modulus < 3n || !encloses(below(modulus), window)) return undefined;
  const [above, under] = [exactLog2(modulus + 1n), exactLog2(modulus - 1n)];
  if (above !== undefined) return { width: above, wrap: 'around' };
  return under === undefined ? undefined : { width: under, wrap: 'inverted' };
}

/** One tree and one adder, for 2^n - 1 and 2^n + 1. */
export function addAroundRing(logic: Logic, sum: Sum, reduction: Reduction): Bit[] | undefined {
  const ring = endAroundRing(logic, reduction);
  if (!ring) return undefined;
  const bits = ring.wrap === 'around' ? addAround(logic, sum, ring) : addInverted(logic, sum, ring);
  return slice({ bits, interval: below(reduction.modulus) }, 0, width(reduction.window));
}

function heightsOf(columns: Columns): number[] {
  return columns.map((bits) => bits.length);
}

function addAround(logic: Logic, sum: Sum, ring: Ring): Bit[] {
  const columns = toColumns(logic, sum, ring);
  const wraps = wrappedCarries(heightsOf(columns));
  const isRotation =
    columns.every((bits) => bits.length <= 1) &&
    !(columns.every((bits) => bits.length === 1) && mayAllBeOne(columns, sum));
  if (isRotation) return columns.map((bits) => bits[0] ?? ZERO);
  const mayEndAllOnes = hasOnlyFullAdders(columns, wraps) && mayAllBeOne(columns, sum);
  return addEndAround(logic, compress(logic, columns, 'around', wraps), mayEndAllOnes);
}

/** Two rows of ones come only from a full heap of ones through full adders: a half adder never gives two. */
function hasOnlyFullAdders(columns: Columns, wraps: number): boolean {
  const adders = adderCounts(heightsOf(columns), wraps);
  return columns.every((bits, i) => bits.length + (adders[i - 1] ?? wraps) === 2 * adders[i] + 2);
}

function mayAllBeOne(columns: Columns, sum: Sum): boolean {
  const ones = new Set([ONE, ...columns.flat()]);
  const allows = (part: Part): boolean =>
    part.kind === 'lookup' ||
    part.bits.some(({ bit }) => !ones.has(bit) && !ones.has(not(bit))) ||
    includes(part.range, total(part.bits.map(({ bit, weight }) => (ones.has(bit) ? weight : 0n))));
  return [...ones].every((bit) => !ones.has(not(bit))) && sum.parts.every(allows);
}

/** Each inverted carry adds one, and so does the last adder. The constant that makes up for it may cause more carries. */
function addInverted(logic: Logic, sum: Sum, ring: Ring): Bit[] {
  const heap = toHeap(logic, sum, ring);
  for (let wraps = wrappedCarries(heightsOf(heap.columns)); ; wraps++) {
    const columns = withConstant(heap.columns, mod(heap.constant - BigInt(wraps + 1), modulusOf(ring)));
    if (adderCounts(heightsOf(columns), wraps)[ring.width - 1] <= wraps) {
      return addInvertedEndAround(logic, compress(logic, columns, 'inverted', wraps));
    }
  }
}
