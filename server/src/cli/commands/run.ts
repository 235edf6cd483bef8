import { once } from 'node:events';
import type { Command } from 'commander';
import type { Design } from '../../design/design';
import { pinsOf } from '../../design/pins';
import { Model } from '../../model/model';
import { readSamples } from '../../samples/csv';
import { pinValues, runSample } from '../../samples/pin-values';
import { CommandError, UsageError } from '../failure';
import { withInterruption } from '../interrupt';
import { addDesignOptions, addJsonOption, type DesignOptions, type JsonOption } from '../options';
import { counted, toJson } from '../output';
import { Progress } from '../progress';
import { designForSamples, placedError, sampleBytes } from '../sample-input';
import { loadDesigns, STANDARD_INPUT } from '../source';

interface Options extends DesignOptions, JsonOption {
  readonly input?: string;
}

/** How the results are spelt. They are written as they come, so JSON too is put together piece by piece. */
interface Table {
  head(design: string, columns: readonly string[]): string;
  row(values: readonly (bigint | undefined)[], index: number): string;
  end(result: object): string;
}

const CSV_TABLE: Table = {
  head: (_, columns) => `${columns.join(',')}\n`,
  row: (values) => `${values.map((value) => value ?? 'x').join(',')}\n`,
  end: () => '',
};

const JSON_TABLE: Table = {
  head: (design, columns) => `${toJson({ design, columns }).slice(0, -1)},"rows":[`,
  row: (values, index) => `${index > 0 ? ',' : ''}\n${toJson(values)}`,
  end: (result) => `\n],${toJson(result).slice(1)}\n`,
};

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run samples through the model: CSV in, CSV out')
    .argument('<file>', 'a .rns file')
    .option('--input <csv>', 'the samples; - or nothing for standard input');
  addJsonOption(addDesignOptions(command)).action(run);
}

async function run(path: string, options: Options): Promise<void> {
  const { source, designs } = loadDesigns(path, options);
  const input = options.input ?? STANDARD_INPUT;
  const design = designForSamples(source, designs, input);
  if (options.input === undefined && process.stdin.isTTY) {
    throw new UsageError('give the samples with --input FILE, or pipe them in');
  }
  const results = new Results(design, options.json ? JSON_TABLE : CSV_TABLE);
  try {
    await withInterruption((signal) => results.write(sampleBytes(input, signal), signal));
    results.end({ ok: true });
  } catch (error) {
    const failure = placedError(error, source, input);
    if (failure instanceof CommandError && results.hasBegun) {
      results.end({ ok: false, error: failure.message, ...failure.details });
      failure.isInOutput = true;
    }
    throw failure;
  }
}

class Results {
  hasBegun = false;
  private count = 0;
  private readonly progress = new Progress();

  constructor(
    private readonly design: Design,
    private readonly table: Table,
  ) {}

  async write(bytes: AsyncIterable<Uint8Array>, signal: AbortSignal): Promise<void> {
    const { design, table } = this;
    const model = new Model(design);
    const columns = design.outputs.flatMap((port) => pinsOf(port, design.system).map((pin) => pin.name));
    for await (const batch of readSamples(design, bytes)) {
      let text = this.hasBegun ? '' : table.head(design.name, columns);
      this.hasBegun = true;
      try {
        for (const { row, inputs } of batch) {
          text += table.row(pinValues(design.outputs, runSample(model, inputs, { row }), design.system), this.count++);
        }
      } finally {
        if (!process.stdout.write(text)) await once(process.stdout, 'drain', { signal });
      }
      // On a terminal the results themselves show that it is alive.
      if (!process.stdout.isTTY) this.progress.show(counted(this.count, 'sample'));
    }
  }

  end(result: object): void {
    this.progress.clear();
    process.stdout.write(this.table.end(result));
  }
}
