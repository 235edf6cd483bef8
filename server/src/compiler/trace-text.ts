import type { TracePart, TraceSection, TraceStep } from './trace';

const NOTHING_TO_TRACE =
  'There are no steps to show. Write the operands as residues, such as S(1, 2, 3), to see a method at work.';

/** Plain text, with no newline at the end. */
export function renderTrace(sections: readonly TraceSection[]): string {
  return sections.length > 0 ? sections.map(renderSection).join('\n\n') : NOTHING_TO_TRACE;
}

function renderSection({ role, title, method, formulas, parts, conclusion }: TraceSection): string {
  if (role === 'constant') return `${title}: ${parts.flatMap((part) => part.steps.map(renderStep)).join(', ')}`;
  const clauses = formulas.flatMap((formula) => formula.split('; ')).map((clause) => `» ${clause}`);
  const labelWidth = Math.max(...parts.map((part) => labelOf(part).length));
  const body = parts.flatMap((part) => {
    const label = labelOf(part);
    return linesOf(part).map((line, row) => (label ? (row === 0 ? label : '').padEnd(labelWidth) + line : line));
  });
  const lines = [...clauses, ...body, ...(conclusion ? [conclusion] : [])];
  return [method ? `${title}, by ${method}` : title, ...lines.map((line) => `  ${line}`)].join('\n');
}

function labelOf({ clock, modulus }: TracePart): string {
  if (clock !== undefined) return `clock ${clock}:  `;
  return modulus === undefined ? '' : `modulo ${modulus}:  `;
}

function linesOf({ constants, steps }: TracePart): string[] {
  return [...constants.map(({ name, values }) => `${name} = ${values.join(', ')}`), ...steps.map(renderStep)];
}

function renderStep({ name, working, value }: TraceStep): string {
  if (value === undefined) return `${name} is not used`;
  return working ? `${name} = ${working} = ${value}` : `${name} = ${value}`;
}
