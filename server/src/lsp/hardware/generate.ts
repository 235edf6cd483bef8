import { buildFiles } from '../../compiler/files';
import type { Design } from '../../design/design';
import { touches } from '../../source/span';
import { foreignFiles, writeFiles } from '../../tools/files';
import type { Generated, Outcome, ParamsOf } from './protocol';
import { failure, SourceFile } from './source-file';

export async function generate({ text, design, folder, replace }: ParamsOf<'generate'>): Promise<Outcome<Generated>> {
  const designs = designsToBuild(SourceFile.of(text), design);
  if ('problems' in designs) return designs;
  const files = designs.value.flatMap((each) => buildFiles(each, text));
  const foreign = (await foreignFiles(folder, files)).filter((file) => !replace.includes(file));
  return { value: { foreign, written: foreign.length > 0 ? [] : await writeFiles(folder, files) } };
}

/** As for `rns build`, any error stops it, a failing test too, unless it lies in a design that was not asked for. */
function designsToBuild(source: SourceFile, name: string | undefined): Outcome<readonly Design[]> {
  const { designs, diagnostics, file } = source.analysis;
  const others = file.statements.filter(
    (each) => each.kind === 'design' && each.name.text !== (name ?? each.name.text),
  );
  const problems = source.errors(
    diagnostics.filter(({ span }) => !others.some((other) => touches(other.span, span.start))),
  );
  if (problems.length > 0) return { problems };
  if (name === undefined) return designs.length > 0 ? { value: designs } : failure('the file has no design');
  const found = source.design(name);
  return 'value' in found ? { value: [found.value] } : found;
}
