import type { Command } from 'commander';
import { version } from '../../../../package.json';
import { examineTools, type ToolStatus } from '../../tools/doctor';
import { PROGRAMS, type ProgramName, type ProgramPaths } from '../../tools/programs';
import { chooseSimulator, SIMULATORS } from '../../tools/simulators';
import { EXIT } from '../failure';
import { withInterruption } from '../interrupt';
import { addJsonOption, type JsonOption } from '../options';
import { printJson, printLine, printTable } from '../output';
import { addProgramOptions } from '../tool-options';

export function register(program: Command): void {
  const command = program.command('doctor').description('say which tools were found, and how to install the rest');
  addJsonOption(addProgramOptions(command, Object.keys(PROGRAMS) as ProgramName[])).action(doctor);
}

async function doctor(options: JsonOption & ProgramPaths): Promise<void> {
  const tools = await withInterruption((signal) => examineTools(options, signal));
  const simulator = chooseSimulator('auto', options);
  // Every tool is optional, so only the simulator that `rns sim` would take has to work.
  const needed = simulator === 'icarus' ? ['iverilog', 'vvp'] : [simulator];
  const ok = tools.every((tool) => tool.usable || !needed.includes(tool.name));
  if (!ok) process.exitCode = EXIT.usage;
  if (options.json) return printJson({ ok, version, node: process.versions.node, simulator, tools });

  printLine(`Residua ${version} on Node ${process.versions.node}\n`);
  printTable(tools.map((tool) => [stateOf(tool), tool.title, tool.version ?? '', tool.path ?? '']));
  for (const { title, purpose, problem } of tools) if (problem) printLine(`\n${title} (${purpose}):\n  ${problem}`);
  const { title } = SIMULATORS[simulator];
  printLine(ok ? `\nrns sim will use ${title}.` : `\nrns sim would use ${title}, which does not work.`);
}

function stateOf({ usable, path }: ToolStatus): string {
  if (usable) return 'found';
  return path === undefined ? 'missing' : 'unusable';
}
