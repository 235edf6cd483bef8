import type { Expression, Statement, TypeNode } from './tree';

/** In source order. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'parentheses':
      return [expression.inner];
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'range':
      return [expression.low, expression.high];
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'list':
      return expression.elements;
    case 'comprehension':
      return [expression.element, ...expression.loops.map((loop) => loop.over)];
    case 'index':
      return [expression.list, expression.index];
    case 'call':
      return expression.args;
    default:
      return [];
  }
}

export function typeOf(statement: Statement): TypeNode | undefined {
  return 'type' in statement ? statement.type : undefined;
}

/** The outermost expressions of a statement, its type's among them, but not those of the statements inside it. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  const type = typeOf(statement);
  const inType = type ? [...(type.bounds ? [type.bounds] : []), ...type.lengths] : [];
  if ('value' in statement) return [...inType, statement.value];
  if ('values' in statement) return statement.values;
  if (statement.kind === 'reg') return [...inType, statement.initial];
  if (statement.kind === 'fn') return [statement.body];
  if (statement.kind !== 'test') return inType;
  return statement.rows.flatMap((row) => [...row.inputs, ...row.outputs].map((assignment) => assignment.value));
}

export function bodyOf(statement: Statement): readonly Statement[] {
  return statement.kind === 'system' || statement.kind === 'design' ? statement.body : [];
}

/** The statements and all those inside them, in source order. */
export function allStatements(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => [statement, ...allStatements(bodyOf(statement))]);
}

/** Visits an expression and then each one inside it. */
export function walkExpression(expression: Expression, visit: (expression: Expression) => void): void {
  visit(expression);
  for (const child of childrenOf(expression)) walkExpression(child, visit);
}

/** Goes level by level, since it is asked of trees too tall to recurse over. */
export function heightOf(expression: Expression): number {
  let height = 0;
  for (let level = [expression]; level.length > 0; level = level.flatMap(childrenOf)) height++;
  return height;
}
