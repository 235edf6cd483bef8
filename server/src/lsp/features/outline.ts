import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Name, Statement } from '../../syntax/tree';
import { bodyOf } from '../../syntax/walk';
import { definitionsByOffset } from '../lookup';
import type { OpenFile } from '../open-file';
import { summarize } from '../summary';

const KINDS: Partial<Record<Statement['kind'], SymbolKind>> = {
  const: SymbolKind.Constant,
  fn: SymbolKind.Function,
  system: SymbolKind.Struct,
  design: SymbolKind.Module,
  in: SymbolKind.Property,
  out: SymbolKind.Property,
  let: SymbolKind.Variable,
  reg: SymbolKind.Field,
  test: SymbolKind.Method,
};

function namesOf(statement: Statement): readonly Name[] {
  if (statement.kind === 'in') return statement.names;
  return 'name' in statement ? [statement.name] : [];
}

export function outline(file: OpenFile): DocumentSymbol[] {
  const definitions = definitionsByOffset(file.analysis);

  function detail(statement: Statement, name: Name): string {
    if (statement.kind === 'design') return `design over ${statement.system.text}`;
    if (statement.kind === 'fn') return `fn (${statement.parameters.map(({ text }) => text).join(', ')})`;
    const fact = definitions.get(name.span.start)?.fact;
    return fact ? `${statement.kind} ${summarize(fact)}` : statement.kind;
  }

  function symbols(statement: Statement): DocumentSymbol[] {
    const kind = KINDS[statement.kind];
    if (!kind) return [];
    const children = bodyOf(statement).flatMap(symbols);
    // Clients reject a symbol with a blank name.
    const names = namesOf(statement).filter(({ text }) => text.trim() !== '');
    if (names.length === 0) return children;
    return names.map((name) => ({
      name: name.text,
      detail: detail(statement, name),
      kind,
      range: file.rangeOf(statement.span),
      selectionRange: file.rangeOf(name.span),
      children,
    }));
  }

  return file.statements.flatMap(symbols);
}
