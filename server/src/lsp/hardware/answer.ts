import { SampleError } from '../../samples/sample-error';
import { EnvironmentError } from '../../tools/errors';
import { datapath, flow } from './datapath/requests';
import { evaluate } from './evaluate';
import { explore } from './explore';
import { generate } from './generate';
import { moduli } from './moduli';
import { outline } from './outline';
import { preview } from './preview';
import type { ParamsOf, RequestName, ResultOf } from './protocol';
import { failure, SourceFile } from './source-file';
import { test } from './tests';
import { trace } from './trace';

type Handlers = {
  [Name in RequestName]: (params: ParamsOf<Name>, signal: AbortSignal) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

export interface Job<Name extends RequestName = RequestName> {
  readonly name: Name;
  readonly params: ParamsOf<Name>;
}

const HANDLERS: Handlers = { outline, preview, generate, evaluate, trace, test, datapath, flow, explore, moduli };

/** What the user can put right comes back as a problem; anything else is our fault, and is thrown. */
export async function answer<Name extends RequestName>(
  { name, params }: Job<Name>,
  signal: AbortSignal,
): Promise<unknown> {
  try {
    return await HANDLERS[name](params, signal);
  } catch (error) {
    if (error instanceof EnvironmentError) return failure(error.message);
    if (!(error instanceof SampleError)) throw error;
    const { span } = error.place;
    return { problems: [{ message: error.message, range: span && SourceFile.of(params.text).rangeOf(span) }] };
  }
}
