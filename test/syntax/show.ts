import { childrenOf, expressionsOf, typeOf } from '../../server/src/syntax/walk';

/** An expression with every grouping spelt out; `?` is what could not be read. */
export function showExpression(expression) {
  const parts = childrenOf(expression).map(showExpression);
  switch (expression.kind) {
    case 'error':
      return '?';
    case 'integer':
    case 'boolean':
      return String(expression.value);
    case 'name':
      return expression.name.text;
    case 'parentheses':
      return parts[0];
    case 'list':
      return `[${parts.join(' ')}]`;
    case 'call':
      return `${expression.callee.text}(${parts.join(' ')})`;
    case 'comprehension':
      return `(for ${expression.loops.map((loop) => loop.variable.text || '?').join(' ')}: ${parts.join(' ')})`;
    default:
      return `(${expression.operator ?? expression.kind} ${parts.join(' ')})`;
  }
}

function showRow({ inputs, outputs }) {
  const side = (assignments) => assignments.map(({ name, value }) => `${name.text || '?'}=${showExpression(value)}`);
  return [...side(inputs), '=>', ...side(outputs)].join(' ');
}

function showStatement(statement) {
  const { kind, name, names, parameters, system, choice, methodKind, method, body, rows } = statement;
  const declared = [name, names, parameters, system, choice, methodKind, method].flat().filter(Boolean);
  const flags = [statement.trusted && 'trusted', statement.auto && 'auto', typeOf(statement)?.residue && 'rns'];
  const head = [kind, ...declared.map(({ text }) => text || '?'), ...flags.filter(Boolean)];
  if (rows) return `${head.join(' ')} {${rows.map(showRow).join('; ')}}`;
  if (Array.isArray(body)) return `${head.join(' ')} {${showStatements(body)}}`;
  return [...head, ...expressionsOf(statement).map(showExpression)].join(' ');
}

export function showStatements(statements) {
  return statements.map(showStatement).join('; ');
}
