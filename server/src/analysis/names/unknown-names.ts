import { isVerilogIdentifier } from '../../design/verilog-keywords';
import type { Diagnostic } from '../../source/diagnostic';
import { codePointName, latinize } from '../../syntax/look-alikes';
import type { Name } from '../../syntax/tree';
import { BUILTIN_DOCS, builtinDoc } from '../builtin-docs';
import { replaceAll } from '../edits';
import { error } from '../reporter';
import { isCallable, type Binding, type Scope } from './binding';
import { closestName, looksAlike } from './spelling';

export type Role = 'value' | 'function' | 'system' | 'register' | 'port';

/** The uses of one undeclared name in one scope. */
export interface UnknownName {
  readonly uses: Name[];
  readonly role: Role;
  readonly scope: Scope;
}

export const FITS_ROLE: Record<Role, (binding: Binding) => boolean> = {
  value: (binding) => !isCallable(binding),
  function: isCallable,
  system: ({ kind }) => kind === 'system',
  register: ({ kind }) => kind === 'reg',
  port: ({ kind }) => kind === 'in' || kind === 'out',
};

const HOW_TO_DECLARE: Record<Role, (name: string) => string> = {
  value: (name) => {
    if (builtinDoc(name)) return `to use the built-in function, call it: \`${name}(...)\``;
    if (/^([us]\d+|bool)$/.test(name))
      return 'a type can only follow `:` or `range`, or be the second argument of `assume`';
    return 'declare it with `const`, or in a design with `in`, `let` or `reg`';
  },
  function: (name) => `declare it: \`fn ${name}(a) = ...\``,
  system: (name) => `declare it: \`system ${name} { moduli 7, 8, 9 }\``,
  register: (name) => `declare it: \`reg ${name}: u8 = 0\``,
  port: () => 'a test row names the `in` and `out` ports of its design',
};

export function describeUnknown({ uses, role, scope }: UnknownName): Diagnostic {
  const [{ text, span }, ...others] = uses;
  const spans = uses.map((use) => use.span);
  const related = others.slice(0, 8).map((use) => ({ span: use.span, message: 'also used here' }));
  const message = `there is no ${role} named \`${text}\``;
  // The scope of a loop has its variables by now, though its ranges could not see them.
  const bindings = scope.visible().filter((binding) => FITS_ROLE[role](binding) && binding.name !== text);
  const builtins = role === 'function' ? BUILTIN_DOCS.map((doc) => doc.name) : [];
  const literals = role === 'value' ? ['true', 'false'].filter((word) => word !== text) : [];
  const meant = closestName(text, [...bindings.map((binding) => binding.name), ...builtins, ...literals]);
  if (meant === undefined) return error('unknown-name', span, message, HOW_TO_DECLARE[role](text), { related });

  const declaration = bindings.find((binding) => binding.name === meant);
  const help = looksAlike(text, meant) ? lookAlikeHelp(text, meant) : `did you mean \`${meant}\`?`;
  const fix =
    declaration && looksAlike(text, meant) && isVerilogIdentifier(text)
      ? replaceAll(`Spell \`${text}\` in Latin letters`, [declaration.span, ...declaration.references], text)
      : replaceAll(`Change to \`${meant}\``, spans, meant);
  return error('unknown-name', span, message, help, { related, fixes: [fix] });
}

function lookAlikeHelp(typed: string, meant: string): string {
  const position = typed.split('').findIndex((letter, i) => letter !== meant[i]);
  const isTypedForeign = latinize(typed[position]) !== typed[position];
  const letter = (isTypedForeign ? typed : meant)[position];
  const where = isTypedForeign ? 'here' : 'in the declaration';
  return `it only looks like \`${meant}\`: the \`${letter}\` ${where} is ${codePointName(letter)}, not a Latin letter`;
}
