import { analyze } from '../../server/src/analysis/analyze';
import { evaluateExpression } from '../../server/src/analysis/expression';
import { traceExpression } from '../../server/src/compiler/trace';

export function resultOf(system, expression, methods = {}) {
  const result = evaluateExpression(analyze(`system S { ${system} }`), expression, { overrides: { methods } });
  if (!result.fact) throw new Error(`${expression}: ${result.diagnostics.map(({ message }) => message).join('; ')}`);
  return result;
}

/** As the checker folds it, with no method involved. */
export function valueOf(system, expression) {
  const read = (fact) => (fact.kind === 'list' ? fact.elements.map(read) : fact.value);
  return read(resultOf(system, expression).fact);
}

export function traceOf(system, expression, methods = {}) {
  return traceExpression(resultOf(system, expression, methods), methods);
}

/** The constants and steps of a trace's sections of one role, by name, as text; a repeated name gathers its values. */
export function namedValues(sections, role) {
  const found = new Map();
  const record = (name, values) => found.set(name, [...(found.get(name) ?? []), ...values]);
  for (const { constants, steps } of sections
    .filter((section) => section.role === role)
    .flatMap(({ parts }) => parts)) {
    for (const { name, values } of constants) record(name, values);
    for (const { name, value } of steps) record(name, [value]);
  }
  return Object.fromEntries([...found].map(([name, values]) => [name, values.join(',')]));
}
