import { EnvironmentError } from '../tools/errors';
import { CheckError, EXIT } from './failure';
import { printNote } from './output';

export interface FileResult {
  readonly file: string;
  readonly ok: boolean;
  readonly error?: string;
}

/** Takes every file, whatever became of those before, and sets the exit code by the worst. */
export async function forEachFile<Result extends FileResult>(
  paths: readonly string[],
  work: (path: string) => Result | Promise<Result>,
): Promise<(Result | FileResult)[]> {
  const results: (Result | FileResult)[] = [];
  let exitCode = 0;
  for (const file of paths) {
    try {
      results.push(await work(file));
    } catch (error) {
      if (!(error instanceof EnvironmentError || error instanceof CheckError)) throw error;
      if (error instanceof EnvironmentError) exitCode = EXIT.usage;
      printNote(`error: ${error.message}`);
      results.push({ file, ok: false, error: error.message });
    }
  }
  process.exitCode = exitCode || (results.every((result) => result.ok) ? 0 : EXIT.failed);
  return results;
}
