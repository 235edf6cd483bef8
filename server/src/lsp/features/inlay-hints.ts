import { InlayHintKind, type InlayHint } from 'vscode-languageserver';
import type { Fact } from '../../analysis/result';
import { spellModulus } from '../../moduli/spelling';
import type { Span } from '../../source/span';
import type { Expression, ModuliStatement, Statement } from '../../syntax/tree';
import { allStatements } from '../../syntax/walk';
import { definitionsByOffset, overlaps } from '../lookup';
import type { OpenFile } from '../open-file';
import { isConstant, shortList, summarize } from '../summary';

export const ALL_HINTS = { intervals: true, constants: true, evalResults: true };
export type HintSettings = typeof ALL_HINTS;

/** Its value can be read straight off the text. */
function isLiteral(file: OpenFile, expression: Expression): boolean {
  if (expression.kind === 'list') return expression.elements.every((element) => isLiteral(file, element));
  return /^(-?[\d_]+|true|false)$/.test(file.textOf(expression.span));
}

function valueHint(file: OpenFile, { span }: Statement, value: string): InlayHint[] {
  return [{ position: file.positionAt(span.end), label: `= ${value}`, paddingLeft: true }];
}

function moduliHints(file: OpenFile, statement: Statement, values: readonly Expression[]): InlayHint[] {
  const facts = values.flatMap((value) => file.analysis.facts.get(value) ?? []);
  if (facts.length < values.length || values.every((value) => isLiteral(file, value))) return [];
  return valueHint(
    file,
    statement,
    shortList(facts, (fact) => summarize(fact), 40),
  );
}

/** What `auto` stands for. */
function choiceHints(file: OpenFile, statement: ModuliStatement): InlayHint[] {
  const system = file.analysis.systemAt(statement.span.start);
  const moduli = statement.kind === 'moduli' ? system?.base.moduli : system?.redundancy?.added;
  return moduli ? valueHint(file, statement, shortList(moduli, spellModulus, 80)) : [];
}

export function inlayHints(file: OpenFile, visible: Span, wanted: HintSettings = ALL_HINTS): InlayHint[] {
  const definitions = definitionsByOffset(file.analysis);

  function nameHints(statement: Statement & { name: { span: Span }; value: Expression }, fact: Fact): InlayHint[] {
    if (isConstant(fact)) {
      return wanted.constants && !isLiteral(file, statement.value) ? valueHint(file, statement, summarize(fact)) : [];
    }
    if (!wanted.intervals || (statement.kind === 'out' && statement.type)) return [];
    const position = file.positionAt(statement.name.span.end);
    return [{ position, label: `: ${summarize(fact)}`, kind: InlayHintKind.Type }];
  }

  function hintsOf(statement: Statement): InlayHint[] {
    if (statement.kind === 'moduli' || statement.kind === 'redundant') {
      if (statement.auto) return choiceHints(file, statement);
      return wanted.constants ? moduliHints(file, statement, statement.values) : [];
    }
    if (statement.kind === 'eval') {
      const fact = file.analysis.facts.get(statement.value);
      return wanted.evalResults && fact ? valueHint(file, statement, summarize(fact, 80)) : [];
    }
    if (statement.kind !== 'const' && statement.kind !== 'let' && statement.kind !== 'out') return [];
    const fact = definitions.get(statement.name.span.start)?.fact;
    return fact ? nameHints(statement, fact) : [];
  }

  return allStatements(file.statements)
    .filter(({ span }) => overlaps(span, visible))
    .flatMap(hintsOf);
}
