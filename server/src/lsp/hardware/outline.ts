import { parse } from '../../syntax/parser';
import type { DesignOutline, ParamsOf } from './protocol';
import { SourceFile } from './source-file';

/** From the syntax alone, so that a design with an error keeps its tests. */
export function outline({ text }: ParamsOf<'outline'>): DesignOutline[] {
  const source = SourceFile.of(text);
  return parse(text)
    .statements.filter((statement) => statement.kind === 'design')
    .filter(({ name }) => name.text !== '')
    .map(({ name, span, body }) => ({
      name: name.text,
      range: source.rangeOf(span),
      tests: body
        .filter((statement) => statement.kind === 'test')
        .map((test) => ({ name: test.name.text, range: source.rangeOf(test.span) })),
    }));
}
