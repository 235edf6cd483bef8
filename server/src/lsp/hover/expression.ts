import { builtinDoc } from '../../analysis/builtin-docs';
import type { Fact } from '../../analysis/result';
import { count } from '../../analysis/wording';
import { width } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Expression, ModuliStatement, Statement } from '../../syntax/tree';
import { covers, expressionsAt, nameAt } from '../lookup';
import type { OpenFile } from '../open-file';
import { annotation, shortInterval, summarize } from '../summary';
import { definitionSections, systemFor } from './definition';
import { builtinSections, typeInterval } from './language';
import { codeBlock } from './markdown';
import { modulusSections } from './modulus';
import { systemSections } from './system';
import { factSections } from './value';

export interface Hovered {
  readonly span: Span;
  readonly sections: readonly string[];
}

const RULE = '---';
const LONGEST_EXCERPT = 60;

function excerpt(file: OpenFile, span: Span): string {
  const characters = [...file.textOf(span).slice(0, 1000).replace(/\s+/g, ' ')];
  return characters.length > LONGEST_EXCERPT
    ? `${characters.slice(0, LONGEST_EXCERPT).join('')}…`
    : characters.join('');
}

function valueSections(file: OpenFile, expression: Expression, fact: Fact | undefined): string[] {
  if (!fact) return [];
  const source = excerpt(file, expression.span);
  const title = codeBlock(source === summarize(fact, 200) ? source : source + annotation(fact, 200));
  return [title, ...factSections(fact, systemFor(file.analysis, expression.span.start))];
}

function withRule(first: readonly string[], second: readonly string[]): string[] {
  return [...first, ...(first.length > 0 && second.length > 0 ? [RULE] : []), ...second];
}

function typeSections(name: string): string[] {
  const interval = typeInterval(name);
  return interval ? [codeBlock(`${name} = ${shortInterval(interval)}`), `${count(width(interval), 'bit')}.`] : [];
}

function hoverOf(file: OpenFile, expression: Expression, offset: number): Hovered {
  const fact = file.analysis.facts.get(expression);
  const name =
    expression.kind === 'call' ? expression.callee : expression.kind === 'name' ? expression.name : undefined;
  if (!name || !covers(name.span, offset))
    return { span: expression.span, sections: valueSections(file, expression, fact) };
  const definition = nameAt(file.analysis, offset)?.definition;
  const builtin = builtinDoc(name.text);
  const documentation = definition ? definitionSections(file, definition, offset) : builtin && builtinSections(builtin);
  if (expression.kind === 'name') return { span: name.span, sections: documentation ?? typeSections(name.text) };
  const value = valueSections(file, expression, fact);
  if (definition?.kind === 'system' && fact) return { span: expression.span, sections: value };
  return { span: name.span, sections: withRule(documentation ?? [], value) };
}

/** A part of `2^n - 1` shows its own value above the modulus; a bare number there has nothing to add. */
function modulusHover(file: OpenFile, path: readonly Expression[], offset: number): Hovered | undefined {
  const modulus = path.find(({ kind }) => kind !== 'list');
  const fact = modulus && file.analysis.facts.get(modulus);
  const system = file.analysis.systemAt(offset);
  if (modulus?.kind === 'name' && fact?.kind === 'list' && system) {
    return { span: modulus.span, sections: withRule(valueSections(file, modulus, fact), systemSections(system)) };
  }
  if (!modulus || fact?.kind !== 'constant' || fact.value < 2n) return undefined;
  const sections = modulusSections(fact.value, system);
  const part = path[path.length - 1];
  const partFact = file.analysis.facts.get(part);
  if (part === modulus || part.kind === 'integer' || !partFact) return { span: modulus.span, sections };
  return {
    span: part.span,
    sections: withRule([codeBlock(excerpt(file, part.span) + annotation(partFact))], sections),
  };
}

export function isModuli(statement: Statement): statement is ModuliStatement {
  return statement.kind === 'moduli' || statement.kind === 'redundant';
}

/** The hover of the innermost expression at the offset. A loop's variable is a declaration, not an expression. */
export function expressionHover(file: OpenFile, statement: Statement, offset: number): Hovered | undefined {
  const path = expressionsAt(statement, offset);
  const innermost = path.at(-1);
  if (!innermost) return undefined;
  const loops = innermost.kind === 'comprehension' ? innermost.loops : [];
  if (loops.some(({ variable }) => covers(variable.span, offset))) return undefined;
  return (isModuli(statement) && modulusHover(file, path, offset)) || hoverOf(file, innermost, offset);
}
