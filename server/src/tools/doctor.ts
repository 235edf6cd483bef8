import { hasBundledYosys } from './bundled-yosys';
import { EnvironmentError } from './errors';
import { runTool } from './process';
import { findProgram, PROGRAMS, whyMissing, type ProgramName, type ProgramPaths } from './programs';

const VERSION_TIMEOUT_SECONDS = 20;

export interface ToolStatus {
  readonly name: string;
  readonly title: string;
  readonly purpose: string;
  readonly usable: boolean;
  readonly path?: string;
  readonly version?: string;
  /** What is wrong with it, and what to do. */
  readonly problem?: string;
}

/** Looks for every tool, and starts each that is there to ask for its version. */
export async function examineTools(paths: ProgramPaths = {}, signal?: AbortSignal): Promise<ToolStatus[]> {
  const names = Object.keys(PROGRAMS) as ProgramName[];
  return [builtinStatus(), ...(await Promise.all(names.map((name) => examine(name, paths, signal))))];
}

function builtinStatus(): ToolStatus {
  const status = { name: 'builtin', title: 'Built-in simulator', purpose: 'simulation with nothing installed' };
  if (hasBundledYosys()) return { ...status, usable: true };
  return { ...status, usable: false, problem: 'The package @yowasp/yosys is missing. Install Residua again.' };
}

async function examine(name: ProgramName, paths: ProgramPaths, signal?: AbortSignal): Promise<ToolStatus> {
  const { title, purpose, versionFlag, install } = PROGRAMS[name];
  const path = findProgram(name, paths);
  const status = { name, title, purpose, path, usable: false };
  if (!path) return { ...status, problem: whyMissing(name, paths) };
  try {
    const { output } = await runTool(path, [versionFlag], { signal, timeoutSeconds: VERSION_TIMEOUT_SECONDS });
    const version = /\d+\.\d+(\.\d+)?/.exec(output)?.[0];
    if (name === 'verilator' && parseInt(version ?? '') < 5) {
      return { ...status, version, problem: `Version 5 or later is needed. Install it with ${install}.` };
    }
    return { ...status, version, usable: true };
  } catch (error) {
    if (error instanceof EnvironmentError) return { ...status, problem: error.message };
    throw error;
  }
}
