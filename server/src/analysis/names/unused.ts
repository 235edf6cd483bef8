import { replaceAll } from '../edits';
import { warning, type Reporter } from '../reporter';
import type { DefinitionKind } from '../result';
import type { Binding } from './binding';

const NOUNS: Partial<Record<DefinitionKind, string>> = {
  const: 'constant',
  fn: 'function',
  in: 'input',
  let: 'value',
  reg: 'register',
};

/** Call it before anything is evaluated: only errors of syntax and of names can hide a use. */
export function reportUnused(bindings: readonly Binding[], reporter: Reporter): void {
  for (const { name, kind, span, scope, references, isUsed } of bindings) {
    const noun = NOUNS[kind];
    if (!noun || isUsed || name.startsWith('_') || reporter.hasErrorIn(scope)) continue;
    const fixes = [replaceAll(`Rename to \`_${name}\``, [span, ...references], `_${name}`)];
    const help = 'remove it, or start its name with `_` to keep it';
    reporter.report(warning('unused-name', span, `the ${noun} \`${name}\` is never used`, help, { fixes }));
  }
}
