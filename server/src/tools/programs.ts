import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import { ToolNotFoundError } from './process';

interface Program {
  readonly title: string;
  readonly purpose: string;
  /** The environment variable that may hold its path. */
  readonly variable: string;
  readonly versionFlag: string;
  readonly install: string;
}

const ICARUS_INSTALL = '`apt install iverilog`, `brew install icarus-verilog`, or the OSS CAD Suite on Windows';

/** Every outside program that Residua can use. None is required. */
export const PROGRAMS = {
  iverilog: {
    title: 'Icarus Verilog',
    purpose: 'simulation that sees X values',
    variable: 'RNS_IVERILOG',
    versionFlag: '-V',
    install: ICARUS_INSTALL,
  },
  vvp: {
    title: 'Icarus runtime',
    purpose: 'runs what Icarus Verilog compiles',
    variable: 'RNS_VVP',
    versionFlag: '-V',
    install: ICARUS_INSTALL,
  },
  verilator: {
    title: 'Verilator',
    purpose: 'long simulations; needs version 5, make and a C++ compiler',
    variable: 'RNS_VERILATOR',
    versionFlag: '--version',
    install: '`apt install verilator g++ make`, `brew install verilator`, or WSL on Windows',
  },
  yosys: {
    title: 'Yosys',
    purpose: 'synthesis, faster than with the bundled copy',
    variable: 'RNS_YOSYS',
    versionFlag: '-V',
    install: '`apt install yosys`, `brew install yosys`, or the OSS CAD Suite on Windows',
  },
  sta: {
    title: 'OpenSTA',
    purpose: 'timing after synthesis',
    variable: 'RNS_STA',
    versionFlag: '-version',
    install: '`apt install opensta`, or a build from source',
  },
} as const satisfies Record<string, Program>;

export type ProgramName = keyof typeof PROGRAMS;

/** Paths that the user chose. They come before the environment's, and those before PATH. */
export type ProgramPaths = Readonly<Partial<Record<ProgramName, string>>>;

export function chosenPath(name: ProgramName, paths: ProgramPaths): string | undefined {
  return paths[name] || process.env[PROGRAMS[name].variable] || undefined;
}

/** The program's absolute path, if it is there. */
export function findProgram(name: ProgramName, paths: ProgramPaths = {}): string | undefined {
  const chosen = chosenPath(name, paths);
  if (chosen !== undefined && path.basename(chosen) !== chosen) {
    return executableAt(chosen) ?? executableAt(path.join(chosen, name));
  }
  // vvp runs only what the compiler of its own version wrote.
  const compiler = name === 'vvp' && chosen === undefined ? findProgram('iverilog', paths) : undefined;
  const searched = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => folder !== '');
  const folders = compiler ? [path.dirname(compiler), ...searched] : searched;
  return folders.map((folder) => executableAt(path.join(folder, chosen ?? name))).find(Boolean);
}

export function requireProgram(name: ProgramName, paths: ProgramPaths = {}): string {
  const found = findProgram(name, paths);
  if (found) return found;
  throw new ToolNotFoundError(whyMissing(name, paths));
}

export function whyMissing(name: ProgramName, paths: ProgramPaths): string {
  const { variable, install } = PROGRAMS[name];
  const chosen = chosenPath(name, paths);
  if (chosen === undefined) return `${name} was not found on PATH. Install it with ${install}, or set ${variable}.`;
  return `${name} was not found at ${chosen}. Correct ${paths[name] ? 'that path' : variable}, or leave it out.`;
}

function executableAt(file: string): string | undefined {
  const candidates = process.platform === 'win32' ? [`${file}.exe`, file] : [file];
  return candidates.map((candidate) => path.resolve(candidate)).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
