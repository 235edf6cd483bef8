import { exactLog2 } from '../../math/integers';
import * as intervals from '../../math/interval';
import type { Operand } from '../bits';
import type { Logic } from '../logic';
import { ZERO, type Bit } from '../netlist';
import { multiplyInBlock, suitsMultiplierBlock } from '../parts/carry-chains';
import { bitsPart, operandWeights, sumOf, sumOfOperand, type Sum } from './sum';

/** The partial products of a and b, still to be added up. */
export function productOf(logic: Logic, a: Operand, b: Operand): Sum {
  const sum = partialProducts(logic, a, b);
  logic.notes.push({ kind: 'product', factors: [a, b], sum });
  return sum;
}

function partialProducts(logic: Logic, a: Operand, b: Operand): Sum {
  const range = intervals.multiply(a.interval, b.interval);
  if (logic.options.target === 'fpga' && suitsMultiplierBlock(a, b)) {
    return sumOfOperand({ bits: multiplyInBlock(logic, a, b, intervals.width(range)), interval: range });
  }
  const weights = new Map<Bit, bigint>();
  const inputs = [
    { name: 'a', bits: a.bits },
    { name: 'b', bits: b.bits },
  ];
  const contract = 'products holds the partial products of a and b, row by row';
  const [products] = logic.leaf({ kind: 'products', contract, inputs }, () => {
    const grid = a.bits.map((left) => b.bits.map((right) => logic.and(left, right)));
    mergeExclusiveTops(logic, grid, a, b);
    const [rowWeights, columnWeights] = [operandWeights(a), operandWeights(b)];
    grid.forEach((row, i) =>
      row.forEach((bit, j) => {
        if (bit !== ZERO) weights.set(bit, (weights.get(bit) ?? 0n) + rowWeights[i].weight * columnWeights[j].weight);
      }),
    );
    return { products: [...weights.keys()] };
  });
  return sumOf([
    bitsPart(
      [...weights.values()].map((weight, i) => ({ bit: products[i], weight })),
      range,
    ),
  ]);
}

/** In 0..2^n, as for a residue of 2^n + 1, the top bit is never set with another. */
function hasExclusiveTop({ interval }: Operand): boolean {
  return interval.low >= 0n && interval.high > 2n && exactLog2(interval.high) !== undefined;
}

/** Products that are never 1 together and weigh the same need an OR, not an adder. */
function mergeExclusiveTops(logic: Logic, grid: Bit[][], a: Operand, b: Operand): void {
  if (!hasExclusiveTop(a) || !hasExclusiveTop(b)) return;
  const [lastRow, lastColumn] = [a.bits.length - 1, b.bits.length - 1];
  for (let j = 0; j + 1 < lastColumn; j++) {
    grid[lastRow - 1][j + 1] = logic.or(grid[lastRow - 1][j + 1], grid[lastRow][j]);
    grid[lastRow][j] = ZERO;
  }
  for (let i = 0; i + 1 < lastRow; i++) {
    grid[i + 1][lastColumn - 1] = logic.or(grid[i + 1][lastColumn - 1], grid[i][lastColumn]);
    grid[i][lastColumn] = ZERO;
  }
}
