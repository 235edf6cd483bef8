import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { runBundledYosys } from '../bundled-yosys';
import { attempt } from '../errors';
import { withScratchFolder } from '../files';
import { runTool, type Limits } from '../process';
import { chosenPath, findProgram, requireProgram, type ProgramPaths } from '../programs';

export interface ToolOptions extends Limits, ProgramPaths {
  /** Take the WebAssembly Yosys even where a native one is installed. */
  readonly bundled?: boolean;
}

export type TextFiles = Readonly<Record<string, string>>;

const SCRIPT = 'script.ys';
export const LOG = 'log.txt';

/** Runs the commands beside the files, with a native Yosys where there is one, and gives the files that are wanted. */
export async function runYosys(
  commands: readonly string[],
  files: TextFiles,
  wanted: readonly string[],
  options: ToolOptions,
): Promise<TextFiles> {
  const inputs = { ...files, [SCRIPT]: commands.join('\n') };
  const program = nativeYosys(options);
  if (program === undefined) {
    const result = await runBundledYosys(['-s', SCRIPT], inputs, options);
    const textOf = (name: string): string => (name === LOG ? result.log : Buffer.from(result.files[name]).toString());
    return Object.fromEntries(wanted.map((name) => [name, textOf(name)]));
  }
  return withFiles(inputs, async (folder) => {
    // Some builds take a variable named ABC for the path of that program.
    await runTool(program, ['-l', LOG, '-s', SCRIPT], { ...options, cwd: folder, env: { ABC: undefined } });
    const read = async (name: string): Promise<[string, string]> => [
      name,
      await readFile(path.join(folder, name), 'utf8'),
    ];
    return Object.fromEntries(await Promise.all(wanted.map(read)));
  });
}

function nativeYosys(options: ToolOptions): string | undefined {
  if (options.bundled) return undefined;
  return chosenPath('yosys', options) === undefined ? findProgram('yosys') : requireProgram('yosys', options);
}

export function withFiles<Result>(files: TextFiles, work: (folder: string) => Promise<Result>): Promise<Result> {
  return withScratchFolder(async (folder) => {
    for (const [name, text] of Object.entries(files)) {
      await attempt(`write in ${folder}`, writeFile(path.join(folder, name), text));
    }
    return work(folder);
  });
}

/** "Yosys 0.69", from the top of its log. */
export function yosysVersion(log: string): string {
  return /Yosys \d[\d.]*/.exec(log)?.[0] ?? 'Yosys';
}
