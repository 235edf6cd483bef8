import { literal, wrapCode } from './text';

/** Longer tables have several rows on a line. */
const SHORT_TABLE = 32;
const ROW_WIDTH = 112;

/** A `case` statement. The last row is the default, so that no tool suspects a latch. */
export function tableLines(address: string, target: string, width: number, rows: readonly bigint[]): string[] {
  const addressWidth = Math.log2(rows.length);
  const items = rows.map((row, i) => {
    const label = i === rows.length - 1 ? 'default' : literal(BigInt(i), addressWidth);
    return `${label}: ${target} = ${literal(row, width)};`;
  });
  const column = items.reduce((widest, item) => Math.max(widest, item.length), 0) + 1;
  const perLine = rows.length <= SHORT_TABLE ? 1 : 2 ** Math.max(0, Math.floor(Math.log2(ROW_WIDTH / column)));
  const lines = wrapCode(`case (${address})`, 2);
  for (let i = 0; i < items.length; i += perLine) {
    const padded = items.slice(i, i + perLine).map((item) => item.padEnd(column));
    lines.push(...wrapCode(padded.join('').trimEnd(), 3));
  }
  return [...lines, '    endcase'];
}
