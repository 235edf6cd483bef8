import { includes, isSigned, width, type Interval } from '../math/interval';

/** A method that needs a table with more address bits than this does not apply. */
export const MAX_TABLE_BITS = 12;

export function tableRows(
  indices: readonly Interval[],
  entry: (...values: bigint[]) => bigint | undefined,
): (bigint | undefined)[] {
  const widths = indices.map(width);
  const addressBits = widths.reduce((total, bits) => total + bits, 0);
  if (addressBits > MAX_TABLE_BITS) throw new RangeError(`a table with ${addressBits} address bits is too large`);
  return Array.from({ length: 2 ** addressBits }, (_, address) => {
    let rest = BigInt(address);
    const values = indices.map((index, i) => {
      const value = isSigned(index) ? BigInt.asIntN(widths[i], rest) : BigInt.asUintN(widths[i], rest);
      rest >>= BigInt(widths[i]);
      return value;
    });
    return values.every((value, i) => includes(indices[i], value)) ? entry(...values) : undefined;
  });
}

export function tableAddress(indices: readonly Interval[], values: readonly bigint[]): number {
  const addIndex = (address: bigint, index: Interval, i: number): bigint =>
    (address << BigInt(width(index))) | BigInt.asUintN(width(index), values[i]);
  return Number(indices.reduceRight(addIndex, 0n));
}
