import { availableParallelism } from 'node:os';
import { Argument, program } from 'commander';
import { runSuite } from './qor/run';
import { SUITES } from './qor/suites';
import { writePage } from './report/page';
import { runSpeed } from './speed/run';

const PARTS = [...Object.keys(SUITES), 'speed', 'page'];

program
  .name('npm run bench --')
  .description('Measures circuits and speed, and rewrites the tables of docs/benchmarks.md.')
  .addArgument(new Argument('[parts...]', 'the default is all').choices(PARTS))
  .option('--only <pattern>', 'measure only what matches', (text) => new RegExp(text))
  .option('--jobs <n>', 'syntheses at once', Number, availableParallelism())
  .action(async (parts: string[], options: { only?: RegExp; jobs: number }) => {
    for (const part of parts.length > 0 ? parts : PARTS) {
      if (part === 'page') await writePage();
      else if (part === 'speed') await runSpeed(options.only);
      else await runSuite(part, options);
    }
  });
void program.parseAsync();
