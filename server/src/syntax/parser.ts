import type { Diagnostic } from '../source/diagnostic';
import { layOut } from './layout';
import { lex } from './lexer';
import { StatementGrammar } from './statement-grammar';
import type { Expression, ParsedFile } from './tree';

const grammar = new StatementGrammar();

function read<Tree>(text: string, rule: () => Tree): { tree: Tree; diagnostics: Diagnostic[] } {
  const lexed = lex(text);
  grammar.begin(layOut(lexed.tokens), text);
  const tree = rule();
  const diagnostics = [...lexed.diagnostics, ...grammar.diagnostics].sort((a, b) => a.span.start - b.span.start);
  return { tree, diagnostics };
}

export function parse(text: string): ParsedFile {
  const { tree, diagnostics } = read(text, () => grammar.file());
  return { text, statements: tree, diagnostics };
}

/** Parses text that is one expression, as typed into the calculator. */
export function parseExpression(text: string): { expression: Expression; diagnostics: readonly Diagnostic[] } {
  const { tree, diagnostics } = read(text, () => grammar.loneExpression());
  return { expression: tree, diagnostics };
}
