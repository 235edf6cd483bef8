import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from 'vscode-languageserver';
import { builtinDoc } from '../../analysis/builtin-docs';
import type { Definition, DefinitionKind } from '../../analysis/result';
import type { Span } from '../../source/span';
import type { Statement } from '../../syntax/tree';
import { allStatements, expressionsOf, walkExpression } from '../../syntax/walk';
import { occurrencesOf } from '../lookup';
import type { OpenFile } from '../open-file';
import { isResidue, isSignal } from '../summary';

const TYPES = ['variable', 'parameter', 'function', 'type', 'class', 'property', 'enumMember'] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary', 'residue', 'binary'] as const;
export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

interface Token {
  readonly span: Span;
  readonly type: (typeof TYPES)[number];
  readonly modifiers: readonly (typeof MODIFIERS)[number][];
}

const TYPE_OF_KIND: Partial<Record<DefinitionKind, Token['type']>> = {
  fn: 'function',
  parameter: 'parameter',
  system: 'type',
  design: 'class',
};

function variableModifiers(definition: Definition): Token['modifiers'] {
  if (!isSignal(definition)) return ['readonly'];
  if (!definition.fact) return [];
  return [isResidue(definition.fact) ? 'residue' : 'binary'];
}

function nameTokens(definition: Definition): Token[] {
  const type = TYPE_OF_KIND[definition.kind] ?? 'variable';
  const modifiers = type === 'variable' ? variableModifiers(definition) : [];
  return occurrencesOf(definition).map((span, i) => ({
    span,
    type,
    modifiers: i === 0 ? [...modifiers, 'declaration'] : modifiers,
  }));
}

function libraryTokens(statement: Statement): Token[] {
  const tokens: Token[] = [];
  const add = (span: Span, type: Token['type']): void =>
    void tokens.push({ span, type, modifiers: ['defaultLibrary'] });
  if ('choice' in statement) add(statement.choice.span, 'enumMember');
  if (statement.kind === 'use') {
    add(statement.methodKind.span, 'property');
    add(statement.method.span, 'enumMember');
  }
  for (const root of expressionsOf(statement)) {
    walkExpression(root, (call) => {
      if (call.kind === 'call' && builtinDoc(call.callee.text)) add(call.callee.span, 'function');
    });
  }
  return tokens;
}

export function semanticTokens(file: OpenFile): SemanticTokens {
  // The user's names come last, since they shadow the built-ins.
  const all = [
    ...allStatements(file.statements).flatMap(libraryTokens),
    ...file.analysis.definitions.flatMap(nameTokens),
  ];
  const byOffset = new Map(all.filter(({ span }) => span.end > span.start).map((token) => [token.span.start, token]));
  const builder = new SemanticTokensBuilder();
  for (const { span, type, modifiers } of [...byOffset.values()].sort((a, b) => a.span.start - b.span.start)) {
    const { line, character } = file.positionAt(span.start);
    const mask = modifiers.reduce((bits, modifier) => bits | (1 << MODIFIERS.indexOf(modifier)), 0);
    builder.push(line, character, span.end - span.start, TYPES.indexOf(type), mask);
  }
  return { data: builder.build().data };
}
