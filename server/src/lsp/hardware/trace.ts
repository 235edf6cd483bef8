import { evaluateExpression } from '../../analysis/expression';
import type { Analysis } from '../../analysis/result';
import { renderTrace, traceExpression } from '../../compiler/trace';
import { touches } from '../../source/span';
import type { Expression } from '../../syntax/tree';
import { expressionsAt, statementsAt } from '../lookup';
import { isConstant } from '../summary';
import { spell, withHelp } from './evaluate';
import type { Outcome, ParamsOf } from './protocol';
import { failure, SourceFile } from './source-file';

export function trace({ text, offset, expression: given }: ParamsOf<'trace'>): Outcome<string> {
  const { analysis } = SourceFile.of(text);
  const span = given === undefined ? constantAt(analysis, offset)?.span : undefined;
  const expression = given ?? (span && text.slice(span.start, span.end));
  if (expression === undefined) {
    return failure('a trace needs numbers. Put the cursor on a constant expression, such as S(1, 2, 3) < S(3, 2, 1)');
  }
  const result = evaluateExpression(analysis, expression, { offset });
  const error = result.diagnostics.find(({ severity }) => severity === 'error');
  if (error || !result.fact) return failure(error ? withHelp(error) : 'the expression has no value');
  const methods = analysis.designs.find((design) => touches(design.span, offset))?.methods;
  const { system, fact, diagnostics } = result;
  const paragraphs = [
    [
      `${expression} = ${spell(fact)}`,
      ...(system ? [`in ${system.name}, modulo ${system.moduli.join(', ')}`] : []),
    ].join('\n'),
    ...diagnostics.map((warning) => `Warning: ${withHelp(warning)}`),
    renderTrace(traceExpression(result, methods)),
  ];
  return { value: `${paragraphs.join('\n\n')}\n` };
}

/** The largest constant expression around the cursor. Elsewhere in a statement, such as on its name, its value. */
function constantAt(analysis: Analysis, offset: number): Expression | undefined {
  const statement = statementsAt(analysis.file.statements, offset).at(-1);
  if (!statement) return undefined;
  const around = [offset, offset - 1].flatMap((at) => expressionsAt(statement, at));
  const candidates = around.length === 0 && 'value' in statement ? [statement.value] : around;
  return candidates.find((expression) => {
    const fact = analysis.facts.get(expression);
    return fact !== undefined && isConstant(fact);
  });
}
