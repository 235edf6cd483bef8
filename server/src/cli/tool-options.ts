import type { Command } from 'commander';
import { PROGRAMS, type ProgramName } from '../tools/programs';

/** Adds `--iverilog PATH` and the like. The parsed options are then a `ProgramPaths`. */
export function addProgramOptions(command: Command, names: readonly ProgramName[]): Command {
  for (const name of names) command.option(`--${name} <path>`, `where ${name} is; or set ${PROGRAMS[name].variable}`);
  return command;
}
