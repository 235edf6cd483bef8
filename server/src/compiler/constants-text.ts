import type { System } from '../design/system';
import { systemConstants, type Constant } from './constants';

/** A system's constants as plain text. Those of the channels are a table, with one row for each modulus. */
export function renderConstants(system: System): string {
  const groups = systemConstants(system).map(({ title, constants }) => {
    const shaped = (...shapes: Constant['shape'][]): Constant[] => constants.filter((c) => shapes.includes(c.shape));
    const lines = [
      ...shaped('number', 'list')
        .filter(({ values }) => values.length > 0)
        .map(asLine),
      ...asTable(system.base.moduli, shaped('channels')),
      ...shaped('row').map(asLine),
    ];
    return [title, ...lines.map((line) => `  ${line}`)].join('\n');
  });
  return groups.join('\n\n');
}

function asLine({ name, values }: Constant): string {
  return `${name} = ${values.join(', ')}`;
}

function asTable(moduli: readonly bigint[], constants: readonly Constant[]): string[] {
  if (constants.length === 0) return [];
  const columns = [{ name: 'pᵢ', values: moduli }, ...constants].map(({ name, values }) => {
    const cells = [name, ...values.map(String)];
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => cell.padStart(width));
  });
  return columns[0].map((_, row) => columns.map((column) => column[row]).join('   '));
}
