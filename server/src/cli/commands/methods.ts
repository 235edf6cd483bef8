import { Argument, type Command } from 'commander';
import { METHOD_KINDS, type MethodKind } from '../../design/design';
import { METHODS } from '../../methods/catalog';
import { KIND_SUMMARIES } from '../../methods/kinds';
import { addJsonOption, type JsonOption } from '../options';
import { printJson, printLine } from '../output';

export function register(program: Command): void {
  const command = program
    .command('methods')
    .description('list the methods that `use` and --use take, with what each needs and is good for')
    .addArgument(new Argument('[kind]', 'list only this kind, with formulas').choices(METHOD_KINDS));
  addJsonOption(command).action(list);
}

function list(only: MethodKind | undefined, options: JsonOption): void {
  const kinds = only ? [only] : METHOD_KINDS;
  if (!options.json) return printLine(kinds.map((kind) => describeKind(kind, only !== undefined)).join('\n\n'));
  const methods = kinds.flatMap((kind) =>
    METHODS[kind].map(({ name, summary, formula, needs, goodFor }) => ({
      kind,
      name,
      summary,
      formula,
      needs,
      goodFor,
    })),
  );
  printJson({ ok: true, methods });
}

function describeKind(kind: MethodKind, withFormulas: boolean): string {
  const width = Math.max(...METHODS[kind].map(({ name }) => name.length));
  const lines = METHODS[kind].flatMap(({ name, summary, formula, needs, goodFor }) =>
    [summary, ...(withFormulas ? formula.split('; ') : []), `Needs: ${needs}.`, `Good for: ${goodFor}.`].map(
      (text, row) => `  ${(row === 0 ? name : '').padEnd(width)}  ${text}`,
    ),
  );
  return [`${kind}: ${KIND_SUMMARIES[kind]}`, ...lines].join('\n');
}
