import { compileDesign } from '../../compiler/compile';
import type { Outcome, ParamsOf, Preview } from './protocol';
import { SourceFile } from './source-file';

export function preview({ text, design }: ParamsOf<'preview'>): Outcome<Preview> {
  const source = SourceFile.of(text);
  const found = source.design(design);
  if ('problems' in found) return found;
  const { verilog, sourceMap } = compileDesign(found.value, text);
  const links = sourceMap.map(({ span, firstLine, lastLine }) => ({
    source: source.rangeOf(span),
    firstLine,
    lastLine,
  }));
  return { value: { verilog, links } };
}
