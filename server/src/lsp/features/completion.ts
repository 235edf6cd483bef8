import { CompletionItemKind as Kind, type CompletionItem } from 'vscode-languageserver';
import { BUILTIN_DOCS, type BuiltinDoc } from '../../analysis/builtin-docs';
import type { Definition, DefinitionKind } from '../../analysis/result';
import { METHOD_KINDS } from '../../design/design';
import { size } from '../../math/interval';
import { applicableMethods, METHODS } from '../../methods/catalog';
import { KIND_SUMMARIES } from '../../methods/kinds';
import { STATEMENT_FORMS } from '../../syntax/statement-forms';
import { Equals, is } from '../../syntax/tokens';
import { cursorAt, type Cursor } from '../cursor';
import { builtinSections, keywordSections, typeInterval, WORD_DOCS } from '../hover/language';
import { escape, markdown } from '../hover/markdown';
import { methodContextAt, methodSections } from '../hover/method';
import { covers, visibleAt } from '../lookup';
import type { OpenFile } from '../open-file';
import { isSignal, shortInterval, summarize } from '../summary';
import { placeOf, type Place } from './completion-place';

const TYPE_NAMES = ['u8', 'u16', 'u32', 's8', 's16', 's32', 'bool'];
const ITEM_KINDS: Partial<Record<DefinitionKind, Kind>> = {
  const: Kind.Constant,
  fn: Kind.Function,
  system: Kind.Struct,
};

function wordItem(label: string): CompletionItem {
  const documentation = WORD_DOCS.get(label);
  return { label, kind: Kind.Keyword, documentation: documentation && markdown([documentation]) };
}

function nameItem({ name, kind, fact, doc }: Definition): CompletionItem {
  return {
    label: name,
    kind: ITEM_KINDS[kind] ?? Kind.Variable,
    detail: fact ? `${kind} ${summarize(fact)}` : kind,
    documentation: doc && markdown([escape(doc)]),
  };
}

function builtinItem(builtin: BuiltinDoc): CompletionItem {
  const { name, parameters } = builtin;
  const documentation = markdown(builtinSections(builtin).slice(1));
  return { label: name, kind: Kind.Function, detail: `${name}(${parameters.join(', ')})`, documentation };
}

class Completer {
  constructor(
    private readonly file: OpenFile,
    private readonly offset: number,
    private readonly cursor: Cursor,
  ) {}

  items(place: Place): CompletionItem[] {
    switch (place.kind) {
      case 'words':
        return place.words.map(wordItem);
      case 'statement':
        return this.statements();
      case 'system':
        return this.file.analysis.definitions.filter(({ kind, name }) => kind === 'system' && name).map(nameItem);
      case 'register':
        return this.ofDesign('reg').map(nameItem);
      case 'port':
        return this.ports(place.direction);
      case 'method kind':
        return METHOD_KINDS.map((kind) => ({ label: kind, kind: Kind.Property, detail: KIND_SUMMARIES[kind] }));
      case 'method':
        return this.methods(place.methodKind);
      case 'type':
        return this.types(place.allowsResidues);
      case 'value':
        return [...(place.words ?? []).map(wordItem), ...this.values(place.isConstant)];
    }
  }

  private statements(): CompletionItem[] {
    const inner = this.cursor.blocks.at(-1)?.kind;
    const block = inner === 'system' || inner === 'design' ? inner : 'file';
    return Object.entries(STATEMENT_FORMS)
      .filter(([, form]) => form.blocks.includes(block))
      .map(([label, form]) => ({ label, kind: Kind.Keyword, documentation: markdown(keywordSections(form)) }));
  }

  private ofDesign(wanted: DefinitionKind): Definition[] {
    const design = this.cursor.blocks.find(({ kind }) => kind === 'design');
    const all = this.file.analysis.definitions;
    return design
      ? all.filter(({ kind, name, span }) => kind === wanted && name && covers(design.span, span.start))
      : [];
  }

  private ports(direction: 'in' | 'out'): CompletionItem[] {
    const { before } = this.cursor;
    const given = new Set(before.filter((_, i) => is(before[i + 1], Equals)).map(({ image }) => image));
    return this.ofDesign(direction)
      .filter(({ name }) => !given.has(name))
      .map(nameItem);
  }

  /** Without a sound system nothing is known about the moduli, so every method is offered. */
  private methods(name: string): CompletionItem[] {
    const kind = METHOD_KINDS.find((kind) => kind === name);
    if (!kind) return [];
    const context = methodContextAt(this.file, this.offset);
    const methods = context ? applicableMethods(kind, context) : METHODS[kind];
    const items = methods.map((method) => ({
      label: method.name,
      kind: Kind.EnumMember,
      documentation: markdown(methodSections(method)),
    }));
    return [wordItem('auto'), ...items];
  }

  /** The usual widths, the one being typed, and the widest that the system holds. */
  private types(allowsResidues: boolean): CompletionItem[] {
    const system = this.file.analysis.systemAt(this.offset);
    const widest = system ? `${system.signed ? 's' : 'u'}${size(system.legal).toString(2).length - 1}` : '';
    const names = [...new Set([this.cursor.word ?? '', ...TYPE_NAMES, widest])].flatMap((label) => {
      const interval = typeInterval(label);
      return interval ? [{ label, kind: Kind.TypeParameter, detail: shortInterval(interval) }] : [];
    });
    return [...names, ...(allowsResidues ? [wordItem('rns')] : [])];
  }

  private values(isConstant: boolean): CompletionItem[] {
    const visible = visibleAt(this.file.analysis, this.offset);
    const [keyword, declared] = this.cursor.before;
    const ownName = ['const', 'let', 'out', 'fn'].includes(keyword?.image) ? declared?.image : undefined;
    const names = [...visible.values()].filter(
      (other) => other.kind !== 'design' && other.name !== ownName && !(isConstant && isSignal(other)),
    );
    const builtins = BUILTIN_DOCS.filter((doc) => !visible.has(doc.name) && this.offers(doc, isConstant));
    // The line above may be half-typed rather than continued.
    const statements = this.cursor.startsLine ? this.statements() : [];
    return [
      ...names.reverse().map(nameItem),
      ...builtins.map(builtinItem),
      ...['true', 'false'].map(wordItem),
      ...statements,
    ];
  }

  private offers({ needs }: BuiltinDoc, isConstant: boolean): boolean {
    if (needs === undefined || needs === 'constants') return true;
    const { blocks, before } = this.cursor;
    // A function takes its system and its design from where it is called.
    if (blocks.length === 0 && before[0]?.image === 'fn') return true;
    if (needs === 'design') return !isConstant;
    const system = this.file.analysis.systemAt(this.offset);
    if (!system || needs === 'system') return true;
    if (needs === 'redundant system') return system.redundancy !== undefined;
    return system.redundancy === undefined && size(system.legal) === system.base.range;
  }
}

/** After a space the list opens by itself only where it is a short choice, so that it never gets in the way. */
function opensAfterSpace(place: Place): boolean {
  if (place.kind === 'words') return !place.words.includes('for');
  return ['system', 'register', 'method kind', 'method'].includes(place.kind);
}

export function completions(file: OpenFile, offset: number, afterSpace = false): CompletionItem[] {
  const cursor = cursorAt(file, offset);
  if (cursor?.word === undefined) return [];
  const place = placeOf(cursor);
  if (afterSpace && !opensAfterSpace(place)) return [];
  const items = new Completer(file, offset, cursor).items(place);
  return items.map((item, i) => ({ ...item, sortText: String(i).padStart(5, '0') }));
}
