import { bitLength, ceilLog2, min, mod, orderOfTwo } from '../../math/integers';
import { interval } from '../../math/interval';
import type { Logic } from '../logic';
import { not, type Bit } from '../netlist';
import { addRows, type Rows } from '../parts/adders';
import { compress, mostOf, wrappedCarries, type Columns } from '../parts/compress';
import { addColumns } from './add-up';
import { mergeNets, toHeap, type Ring } from './heap';
import { binaryWeights, bitsPart, bitwiseRange, lookupsOf, plainBitsOf, sourcesOf, sumOf } from './sum';
import type { Reduction, Sum, WeightedBit } from './sum';

/** Builds adders, and gives a congruent sum of fewer bits. */
export type Collapse = (logic: Logic, sum: Sum, reduction: Reduction) => Sum | undefined;

/** Columns wide enough that no carry leaves them. The constant stays apart, as it would make them wrap. */
function exactColumns(logic: Logic, sum: Sum): { columns: Columns; constant: bigint; most: bigint } {
  const { columns, constant } = toHeap(logic, sum);
  const most = min(mostOf(columns), sum.range.high - constant);
  return { columns: Array.from({ length: bitLength(most) }, (_, i) => columns[i] ?? []), constant, most };
}

const toOneRow: Collapse = (logic, sum) => {
  const { columns, constant, most } = exactColumns(logic, sum);
  const range = interval(sum.range.low - constant, most);
  return sumOf([bitsPart(binaryWeights(addColumns(logic, columns)), range)], constant);
};

/** Two rows in the columns well below the modulus, and one above: only the top waits for carries. */
const toOneRowOnTop: Collapse = (logic, sum, { modulus }) => {
  const split = ceilLog2(modulus) - 2;
  if (logic.options.target === 'fpga' || split < 2) return undefined;
  const { columns, constant, most } = exactColumns(logic, sum);
  if (columns.length <= split) return undefined;
  const [a, b] = compress(logic, columns, 'drop');
  const top = binaryWeights(addRows(logic, [a.slice(split), b.slice(split)]), split);
  return sumOf([...rowParts([a.slice(0, split), b.slice(0, split)]), bitsPart(top, interval(0n, most))], constant);
};

/** Where 2^k is 1 or -1, two rows of k bits hold any sum. */
const aroundPeriod: Collapse = (logic, sum, { modulus }) => {
  const ring = periodOf(modulus, Math.floor(sourcesOf(sum).length / 3));
  if (!ring || logic.options.target === 'fpga') return undefined;
  const { columns, constant } = toHeap(logic, sum, ring);
  const wraps = wrappedCarries(columns.map((bits) => bits.length));
  const rows = compress(logic, columns, ring.wrap, wraps);
  return sumOf(rowParts(rows), ring.wrap === 'inverted' ? constant - BigInt(wraps) : constant);
};

function periodOf(modulus: bigint, limit: number): Ring | undefined {
  const [half, whole] = [orderOfTwo(modulus, -1n, limit), orderOfTwo(modulus, 1n, limit)];
  if (half !== undefined) return { width: half, wrap: 'inverted' };
  return whole === undefined ? undefined : { width: whole, wrap: 'around' };
}

function rowParts(rows: Rows): Sum['parts'] {
  return rows.map((bits) => bitsPart(binaryWeights(bits)));
}

/** Three bits of any one weight, whatever its digits, become two. It pays in long sums over small moduli. */
const byEqualWeights: Collapse = (logic, sum, { modulus }) => {
  const bits = plainBitsOf(sum);
  if (logic.options.target === 'fpga' || lookupsOf(sum).length > 0 || bits.length < 12) return undefined;
  const merged = mergeNets(bits);
  let constant = sum.constant + merged.constant;
  const sortByWeight = (loose: readonly WeightedBit[]): Map<bigint, Bit[]> => {
    const classes = new Map<bigint, Bit[]>();
    for (const { bit, weight } of loose) {
      const above = mod(weight, modulus);
      const mirrored = 2n * above > modulus;
      const key = mirrored ? modulus - above : above;
      if (mirrored) constant -= key;
      if (!classes.has(key)) classes.set(key, []);
      classes.get(key)?.push(mirrored ? not(bit) : bit);
    }
    classes.delete(0n);
    return classes;
  };
  const worthALevel = (classes: Map<bigint, Bit[]>): boolean => {
    const sizes = [...classes.values()].map((members) => members.length);
    const adders = sizes.reduce((total, size) => total + Math.floor(size / 3), 0);
    return adders > 0 && adders * 10 >= sizes.reduce((total, size) => total + size, 0);
  };

  let classes = sortByWeight([...merged.weights].map(([bit, weight]) => ({ bit, weight })));
  if (!worthALevel(classes)) return undefined;
  const inputs = [...classes].map(([weight, members]) => ({ name: `w${weight}`, bits: [...members] }));
  const contract = `the ones in each wk weigh k, and with a constant add up to those in the yk, mod ${modulus}`;
  const outputs = logic.leaf({ kind: 'counter', contract, inputs }, () => {
    while (worthALevel(classes)) classes = sortByWeight([...classes].flatMap((entry) => addTriples(logic, ...entry)));
    return Object.fromEntries([...classes].map(([weight, members]) => [`y${weight}`, members]));
  });
  const left = [...classes.keys()].flatMap((weight, i) => outputs[i].map((bit) => ({ bit, weight })));
  return sumOf([bitsPart(left, bitwiseRange(left))], constant);
};

function addTriples(logic: Logic, weight: bigint, members: readonly Bit[]): WeightedBit[] {
  const sorted = members.toSorted((a, b) => logic.timeOf(a) - logic.timeOf(b));
  const used = sorted.length - (sorted.length % 3);
  const bits = sorted.slice(used).map((bit) => ({ bit, weight }));
  for (let i = 0; i < used; i += 3) {
    const [sum, carry] = logic.fullAdder(sorted[i], sorted[i + 1], sorted[i + 2]);
    bits.push({ bit: sum, weight }, { bit: carry, weight: 2n * weight });
  }
  return bits;
}

export const COLLAPSES: readonly Collapse[] = [aroundPeriod, byEqualWeights, toOneRow, toOneRowOnTop];
