import type { Logic } from '../logic';
import { ONE, ZERO, isConstant, isInverted, netOf, not, type Bit } from '../netlist';

/** One entry for each address, the first bit lowest. An undefined row is never read. */
export type TableRows = readonly (bigint | undefined)[];

/** A column's value at each address: '0', '1', or '-' where either will do. */
type Column = string;

/** The low `width` bits of the addressed row. Columns that are constant, an address bit or a twin cost nothing. */
export function lookUp(logic: Logic, address: readonly Bit[], rows: TableRows, width: number): Bit[] {
  const inputs = [...new Set(address.filter((bit) => !isConstant(bit)).map((bit) => 2 * netOf(bit)))];
  const digits = rowsByInputs(address, inputs, rows).map((row) =>
    row === undefined ? '-'.repeat(width) : BigInt.asUintN(width, row).toString(2).padStart(width, '0'),
  );
  const columns = Array.from({ length: width }, (_, i) => fill(digits.map((row) => row[width - 1 - i]).join('')));

  const known = new Map<Column, Bit>();
  const learn = (column: Column, bit: Bit): void => void known.set(column, bit).set(invert(column), not(bit));
  learn('0'.repeat(digits.length), ZERO);
  inputs.forEach((bit, i) => learn(digits.map((_, row) => (row >> i) & 1).join(''), bit));
  const wanted = [...new Set(columns.filter((column) => !known.has(column)).map(startingWithZero))];

  const contract = 'value = the row at address';
  return logic.leaf({ kind: 'table', contract, inputs: [{ name: 'address', bits: inputs }] }, () => {
    if (wanted.length > 0) {
      const cellRows = digits.map((_, row) =>
        BigInt(
          `0b${wanted
            .map((column) => column[row])
            .reverse()
            .join('')}`,
        ),
      );
      const outputs = logic.add({ kind: 'table', inputs, rows: cellRows, outputs: logic.newBits(wanted.length) });
      wanted.forEach((column, i) => learn(column, outputs[i]));
    }
    return { value: columns.map((column) => known.get(column) as Bit) };
  })[0];
}

function rowsByInputs(address: readonly Bit[], inputs: readonly Bit[], rows: TableRows): TableRows {
  const places = address.map((bit) => inputs.indexOf(2 * netOf(bit)));
  return Array.from({ length: 2 ** inputs.length }, (_, row) => {
    const valueOf = (bit: Bit, i: number): number =>
      isConstant(bit) ? Number(bit === ONE) : ((row >> places[i]) & 1) ^ Number(isInverted(bit));
    return rows[address.reduce((index, bit, i) => index | (valueOf(bit, i) << i), 0)];
  });
}

/** Settles the free entries so that the column depends on as few address bits as it can. */
function fill(column: Column): Column {
  if (!column.includes('-')) return column;
  if (column.length === 1) return '0';
  const [lower, upper] = [column.slice(0, column.length / 2), column.slice(column.length / 2)];
  const merged = [...lower].map((value, i) =>
    value === '-' ? upper[i] : upper[i] === '-' || upper[i] === value ? value : '!',
  );
  return merged.includes('!') ? fill(lower) + fill(upper) : fill(merged.join('')).repeat(2);
}

function invert(column: Column): Column {
  let inverted = '';
  for (const value of column) inverted += value === '0' ? '1' : '0';
  return inverted;
}

function startingWithZero(column: Column): Column {
  return column[0] === '0' ? column : invert(column);
}
