import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { withScratchFolder } from '../../server/src/tools/files';
import { runTool } from '../../server/src/tools/process';
import { requireProgram } from '../../server/src/tools/programs';

/** What `verilator --lint-only -Wall` says of these files, in one run; nothing if they are clean. */
export function lintVerilog(texts: readonly string[]): Promise<string> {
  return withScratchFolder(async (cwd) => {
    const names = texts.map((_, index) => `design${index}.v`);
    await Promise.all(names.map((name, index) => writeFile(path.join(cwd, name), texts[index])));
    // Several top modules come only from linting the files together.
    const args = ['--lint-only', '-Wall', ...(texts.length > 1 ? ['-Wno-MULTITOP'] : []), ...names];
    const { exitCode, output } = await runTool(requireProgram('verilator'), args, { cwd, allowFailure: true });
    return exitCode === 0 ? '' : output || `verilator exited with ${exitCode}`;
  });
}
