import type { Analysis, Definition } from '../../analysis/result';
import { count } from '../../analysis/wording';
import { isClocked, type Design, type Port } from '../../design/design';
import type { System } from '../../design/system';
import { statementsAt } from '../lookup';
import type { OpenFile } from '../open-file';
import { annotation, shortInterval, shortList } from '../summary';
import { bullets, codeBlock, escape } from './markdown';
import { systemSections } from './system';
import { factSections } from './value';

const LONGEST_FUNCTION = 400;
const PREFIXES = new Map([
  ['parameter', ''],
  ['loop', 'for '],
]);

function portList(ports: readonly Port[]): string {
  const show = ({ name, domain, interval, isBool }: Port): string =>
    `\`${name}: ${domain === 'residue' ? 'rns ' : ''}${isBool ? 'bool' : shortInterval(interval)}\``;
  return shortList(ports, show, 200) || 'none';
}

function designSections(design: Design): string[] {
  const latency = `${design.stream ? 'at least ' : ''}${count(design.pipeline, 'clock')}`;
  return [
    bullets([
      `**Inputs:** ${portList(design.inputs)}`,
      `**Outputs:** ${portList(design.outputs)}`,
      `**Latency:** ${isClocked(design) ? latency : 'none, it is combinational'}`,
      `**Tuned for:** ${design.goal}, ${design.target}`,
    ]),
  ];
}

function title(file: OpenFile, { name, kind, span, fact }: Definition): string {
  const statement = statementsAt(file.statements, span.start).at(-1);
  if (statement?.kind === 'design') return `design ${name} over ${statement.system.text}`;
  if (kind !== 'fn' || statement?.kind !== 'fn')
    return `${PREFIXES.get(kind) ?? `${kind} `}${name}${annotation(fact, 200)}`;
  const source = file.textOf(statement.span);
  return source.length <= LONGEST_FUNCTION
    ? source
    : `fn ${name}(${statement.parameters.map(({ text }) => text).join(', ')})`;
}

function details({ analysis }: OpenFile, { name, kind, fact }: Definition, offset: number): string[] {
  if (kind === 'system') return analysis.systems.filter((system) => system.name === name).flatMap(systemSections);
  if (kind === 'design') return analysis.designs.filter((design) => design.name === name).flatMap(designSections);
  return fact ? factSections(fact, systemFor(analysis, offset)) : [];
}

/** The system at an offset, or else the file's only one. */
export function systemFor(analysis: Analysis, offset: number): System | undefined {
  const block = statementsAt(analysis.file.statements, offset).at(0)?.kind;
  if (block === 'system' || block === 'design') return analysis.systemAt(offset);
  return analysis.systems.length === 1 ? analysis.systems[0] : undefined;
}

export function definitionSections(file: OpenFile, definition: Definition, offset: number): string[] {
  return [codeBlock(title(file, definition)), escape(definition.doc ?? ''), ...details(file, definition, offset)];
}
