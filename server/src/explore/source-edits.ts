import { listModuli, listWorkingModuli } from '../analysis/systems/pin';
import { METHOD_KINDS, type Design } from '../design/design';
import type { System } from '../design/system';
import type { Edit } from '../source/diagnostic';
import type { DesignStatement, ModuliStatement, Statement, SystemStatement } from '../syntax/tree';

export type Settings = Pick<Design, 'goal' | 'target' | 'methods' | 'pipeline'>;

/** From the name of a design's system to its brace, and on to the end of the line if no statement is there. */
const OPENING = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*?\{(?:[ \t]*(?:\/\/.*)?(?=(\r\n?|\n)\s*?([ \t]*)\S)|)/y;

/** Gives a system these moduli. Check moduli of one kind are gathered in the first list of that kind. */
export function systemEdits(text: string, source: SystemStatement, system: System): Edit[] {
  const lists = source.body.filter((statement): statement is ModuliStatement => 'auto' in statement);
  const checks = (trusted: boolean): bigint[] =>
    system.moduli.filter(
      (_, i) => i >= system.base.moduli.length && system.redundancy?.trusted.includes(i) === trusted,
    );
  return lists.map((list) => {
    if (list.kind === 'moduli') return listWorkingModuli(text, source, list, system);
    const isFirst = list === lists.find(({ kind, trusted }) => kind === 'redundant' && trusted === list.trusted);
    return isFirst ? listModuli(list, checks(list.trusted)) : { span: list.span, text: '' };
  });
}

/** Takes a design from the settings that are `written` in its text to the `wanted` ones. */
export function settingEdits(text: string, source: DesignStatement, written: Settings, wanted: Settings): Edit[] {
  const changes: [isSame: boolean, line: string, matches: (statement: Statement) => boolean][] = [
    [written.pipeline === wanted.pipeline, `pipeline ${wanted.pipeline}`, ({ kind }) => kind === 'pipeline'],
    [written.goal === wanted.goal, `optimize ${wanted.goal}`, ({ kind }) => kind === 'optimize'],
    [written.target === wanted.target, `target ${wanted.target}`, ({ kind }) => kind === 'target'],
  ];
  for (const kind of METHOD_KINDS) {
    const matches = (statement: Statement): boolean => statement.kind === 'use' && statement.methodKind.text === kind;
    changes.push([
      written.methods[kind] === wanted.methods[kind],
      `use ${kind} = ${wanted.methods[kind] ?? 'auto'}`,
      matches,
    ]);
  }
  const edits: Edit[] = [];
  const added: string[] = [];
  for (const [, line, matches] of changes.filter(([isSame]) => !isSame)) {
    const statement = source.body.find(matches);
    if (statement) edits.push({ span: statement.span, text: line });
    else added.push(line);
  }
  return added.length > 0 ? [atOpening(text, source, added), ...edits] : edits;
}

/** Not before the first statement, which may have a comment of its own above it. */
function atOpening(text: string, { system }: DesignStatement, lines: readonly string[]): Edit {
  OPENING.lastIndex = system.span.end;
  const [opening = '', lineBreak, indent] = OPENING.exec(text) ?? [];
  const at = system.span.end + opening.length;
  const inserted = lines.map((line) => (lineBreak ? `${lineBreak}${indent}${line}` : ` ${line};`));
  return { span: { start: at, end: at }, text: inserted.join('') };
}
