import { METHOD_KINDS, type MethodKind } from '../../design/design';
import { applicableMethods, findMethod, METHODS } from '../../methods/catalog';
import { KIND_SUMMARIES } from '../../methods/kinds';
import type { Method, MethodContext } from '../../methods/method';
import { touches } from '../../source/span';
import type { OpenFile } from '../open-file';
import { WORD_DOCS } from './language';
import { bullets, codeBlock } from './markdown';

export function methodContextAt({ analysis }: OpenFile, offset: number): MethodContext | undefined {
  const system = analysis.systemAt(offset);
  return system && { system, design: analysis.designs.find(({ span }) => touches(span, offset)) };
}

export function methodSections({ summary, formula, needs, goodFor }: Method): string[] {
  return [summary, codeBlock(formula, 'text'), bullets([`**When to choose:** ${goodFor}`, `**Needs:** ${needs}`])];
}

function choices(kind: MethodKind, context: MethodContext | undefined): string {
  const methods: readonly Method[] = context ? applicableMethods(kind, context) : METHODS[kind];
  if (methods.length === 0) return 'No method of this kind applies here.';
  const heading = context ? 'These methods apply here:' : 'The methods:';
  return `${heading}\n\n${bullets(methods.map(({ name, goodFor }) => `\`${name}\`: ${goodFor}`))}`;
}

/** The hover of a method, or with no method that of its kind. */
export function useSections(kindName: string, name: string | undefined, context: MethodContext | undefined): string[] {
  const kind = METHOD_KINDS.find((kind) => kind === kindName);
  if (!kind) return [];
  if (name === undefined)
    return [codeBlock(`use ${kind}`), `Chooses the method for: ${KIND_SUMMARIES[kind]}.`, choices(kind, context)];
  const title = codeBlock(`use ${kind} = ${name}`);
  if (name === 'auto') return [title, WORD_DOCS.get(name) ?? '', choices(kind, context)];
  const method = findMethod(kind, name);
  if (!method) return [];
  const reason = context && method.whyNot?.(context);
  return [title, ...methodSections(method), reason ? `**Does not apply here:** ${reason}` : ''];
}
