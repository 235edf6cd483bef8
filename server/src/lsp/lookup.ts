import type { Analysis, Definition, Fact } from '../analysis/result';
import type { Span } from '../source/span';
import { touches } from '../source/span';
import type { Expression, Statement } from '../syntax/tree';
import { bodyOf, childrenOf, expressionsOf } from '../syntax/walk';

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The character at the offset is in the span. */
export function covers(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

/** The statements around an offset, outermost first. */
export function statementsAt(statements: readonly Statement[], offset: number): Statement[] {
  const statement = statements.findLast(({ span }) => touches(span, offset));
  return statement ? [statement, ...statementsAt(bodyOf(statement), offset)] : [];
}

/** The expressions of a statement that cover an offset, outermost first. */
export function expressionsAt(statement: Statement, offset: number): Expression[] {
  const path: Expression[] = [];
  for (let level = expressionsOf(statement); ;) {
    const expression = level.find(({ span }) => covers(span, offset));
    if (!expression) return path;
    path.push(expression);
    level = childrenOf(expression);
  }
}

export function occurrencesOf(definition: Definition): Span[] {
  return [definition.span, ...definition.references];
}

/** The name under a cursor, and what it names. */
export function nameAt(analysis: Analysis, offset: number): { definition: Definition; span: Span } | undefined {
  const isHere = (span: Span): boolean => touches(span, offset);
  for (const definition of analysis.definitions) {
    const span = isHere(definition.span) ? definition.span : definition.references.find(isHere);
    if (span && span.end > span.start) return { definition, span };
  }
  return undefined;
}

/** What each name means at an offset: an inner definition hides an outer one. */
export function visibleAt(analysis: Analysis, offset: number): Map<string, Definition> {
  const extent = ({ scope }: Definition): number => scope.end - scope.start;
  const inScope = analysis.definitions.filter(({ name, scope }) => name !== '' && touches(scope, offset));
  return new Map(inScope.sort((a, b) => extent(b) - extent(a)).map((definition) => [definition.name, definition]));
}

export function definitionsByOffset(analysis: Analysis): Map<number, Definition> {
  return new Map(analysis.definitions.map((definition) => [definition.span.start, definition]));
}

type Leaf = Exclude<Fact, { kind: 'list' }>;

/** The single values in a fact, however deep its lists are. */
export function leavesOf(fact: Fact, leaves: Leaf[] = []): Leaf[] {
  if (fact.kind !== 'list') leaves.push(fact);
  else for (const element of fact.elements) leavesOf(element, leaves);
  return leaves;
}
