import { buildFiles } from '../../compiler/files';
import type { Design } from '../../design/design';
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

function designsToBuild(source: SourceFile, name: string | undefined): Outcome<readonly Design[]> {
  if (name !== undefined) {
    const found = source.design(name);
    return 'value' in found ? { value: [found.value] } : found;
  }
  const problems = source.errors();
  if (problems.length > 0) return { problems };
  const { designs } = source.analysis;
  return designs.length > 0 ? { value: designs } : failure('the file has no design');
}
