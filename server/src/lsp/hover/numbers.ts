import { abs, exactLog2 } from '../../math/integers';
import { shortDigits, shortList, shortNumber } from '../summary';
import { alignColumns, codeBlock } from './markdown';

/** A hover is some 70 characters wide, and scrolls. */
const TABLE_WIDTH = 60;
export const MOST_ROWS = 64;
/** The digits of a number that shares its line with others. */
export const CELL_DIGITS = 20;

/** Rounded down, so that it never promises a bit that is not there. */
export function tenths(bits: number): string {
  return (Math.floor(bits * 10) / 10).toFixed(1);
}

export function hex(value: bigint): string {
  return `${value < 0n ? '-' : ''}0x${shortDigits(abs(value).toString(16))}`;
}

/** `2^n`, `2^n − 1` or `2^n + 1`, the forms with cheap channels. */
export function specialForm(value: bigint): string | undefined {
  const forms = [
    { n: exactLog2(value), rest: '' },
    { n: exactLog2(value + 1n), rest: ' − 1' },
    { n: exactLog2(value - 1n), rest: ' + 1' },
  ];
  const form = forms.find(({ n }) => n !== undefined);
  return form && `2^${form.n}${form.rest}`;
}

export function numberList(values: readonly bigint[], room = 240): string {
  return shortList(values, (value) => shortNumber(value, CELL_DIGITS), room);
}

export function omitted(count: number): string {
  return count > MOST_ROWS ? `… and ${count - MOST_ROWS} more channels` : '';
}

/** One column for each channel, wrapped to the width of a hover. */
export function channelTable(moduli: readonly bigint[], rows: Readonly<Record<string, readonly bigint[]>>): string[] {
  const lines = Object.entries({ modulus: moduli, ...rows }).map(([label, values]) => ({
    label,
    cells: moduli.slice(0, MOST_ROWS).map((_, i) => (i < values.length ? shortNumber(values[i], CELL_DIGITS) : '')),
  }));
  const widest = Math.max(...lines[0].cells.map((cell) => cell.length));
  const columns = Math.max(1, Math.floor(TABLE_WIDTH / (widest + 2)));
  const tables: string[] = [];
  for (let start = 0; start < lines[0].cells.length; start += columns) {
    tables.push(alignColumns(lines.map(({ label, cells }) => [label, ...cells.slice(start, start + columns)])));
  }
  return [codeBlock(tables.join('\n\n'), 'text'), omitted(moduli.length)];
}
