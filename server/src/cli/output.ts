/** A result, on standard output. */
export function printLine(text = ''): void {
  process.stdout.write(`${text}\n`);
}

/** A diagnostic or a remark, on standard error. */
export function printNote(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Numbers become decimal strings, so that no reader rounds a wide one and no field changes its type. */
export function toJson(value: unknown, indent?: number): string {
  const quoteNumbers = (_key: string, field: unknown): unknown =>
    typeof field === 'bigint' || typeof field === 'number' ? String(field) : field;
  return JSON.stringify(value, quoteNumbers, indent);
}

export function printJson(result: object): void {
  printLine(toJson(result, 2));
}

/** Left-aligned columns. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column]));
    printLine(cells.join('  ').trimEnd());
  }
}

/** "1 test", "2 tests". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
