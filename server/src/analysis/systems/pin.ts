import type { System } from '../../design/system';
import { formatInterval } from '../../math/interval';
import { spellModuli } from '../../moduli/spelling';
import type { Edit, Fix } from '../../source/diagnostic';
import type { ModuliStatement, SystemStatement } from '../../syntax/tree';
import { insertStatement } from '../edits';

/** Writes out a system's `auto` moduli, so that it means the same in every release. */
export function pinModuli(text: string, source: SystemStatement, system: System): Fix {
  const edits = source.body.flatMap((statement) => {
    if (!('auto' in statement) || !statement.auto) return [];
    if (statement.kind === 'redundant') return listModuli(statement, system.redundancy?.added ?? []);
    return listWorkingModuli(text, source, statement, system);
  });
  return { title: `Pin the moduli of ${system.name}`, edits };
}

/** The range that `moduli auto` gave a redundant system is kept, since ports and the code's distance rest on it. */
export function listWorkingModuli(
  text: string,
  source: SystemStatement,
  statement: ModuliStatement,
  system: System,
): Edit {
  const edit = listModuli(statement, system.base.moduli);
  if (!statement.auto || !system.redundancy || source.body.some(({ kind }) => kind === 'range')) return edit;
  const separator = insertStatement(text, statement, '').text;
  return { ...edit, text: `${edit.text}${separator}range ${formatInterval(system.legal)}` };
}

export function listModuli({ kind, trusted, span }: ModuliStatement, moduli: readonly bigint[]): Edit {
  return { span, text: `${kind}${trusted ? ' trusted' : ''} ${spellModuli(moduli)}` };
}
