import { readFile, writeFile } from 'node:fs/promises';
import { format } from 'prettier';
import { modelTable, moduliTable } from '../qor/moduli';
import { speedTable } from '../speed/run';
import { fillIn } from './markdown';
import { publishedPlot } from './plots';
import * as sections from './sections';

const PAGE = 'docs/benchmarks.md';

/** Rewrites the page's tables and its plot from the recorded results. */
export async function writePage(): Promise<void> {
  let page = await readFile(PAGE, 'utf8');
  for (const [name, contents] of Object.entries({
    ...sections,
    moduli: moduliTable,
    model: modelTable,
    speed: speedTable,
  }))
    page = fillIn(page, name, contents());
  await writeFile(PAGE, await format(page, { parser: 'markdown' }));
  await writeFile('docs/images/published.svg', await publishedPlot());
}
