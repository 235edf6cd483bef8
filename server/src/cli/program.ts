import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { CircuitTooLarge } from '../graph/size-limit';
import { SampleError } from '../samples/sample-error';
import { EnvironmentError, errorCode, explained } from '../tools/errors';
import * as build from './commands/build';
import * as check from './commands/check';
import * as doctor from './commands/doctor';
import * as evaluate from './commands/eval';
import * as faults from './commands/faults';
import * as explore from './commands/explore';
import * as fmt from './commands/fmt';
import * as lsp from './commands/lsp';
import * as methods from './commands/methods';
import * as run from './commands/run';
import * as sim from './commands/sim';
import * as synth from './commands/synth';
import * as verify from './commands/verify';
import { CheckError, CommandError, EXIT, UsageError } from './failure';
import { printJson, printNote } from './output';

const COMMANDS = [check, evaluate, build, run, sim, verify, faults, synth, explore, fmt, methods, doctor, lsp];

/** Sets the exit code, and never throws. */
export async function runCommandLine(args: readonly string[]): Promise<void> {
  let isOutputLost = false;
  watchOutput(() => (isOutputLost = true));
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    // A failure of standard output has been dealt with where it was heard.
    if (isOutputLost) return;
    const failure = asCommandError(error);
    process.exitCode = failure.exitCode;
    if (!(error instanceof CommanderError)) printNote(`error: ${failure.message}`);
    const wantsJson = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).includes('--json');
    if (wantsJson && !failure.isInOutput) printJson({ ok: false, error: failure.message, ...failure.details });
  }
}

function createProgram(): Command {
  const program = new Command('rns')
    .description('Design residue number system hardware: check it, generate Verilog, simulate it.')
    .version(version)
    .showHelpAfterError('(--help shows the usage)')
    .exitOverride();
  for (const command of COMMANDS) command.register(program);
  return program;
}

/** A reader that has seen enough, such as `head`, is no error. A full disk is. */
function watchOutput(onLost: () => void): void {
  process.stdout.on('error', onLost);
  process.stdout.once('error', (error) => {
    if (errorCode(error) === 'EPIPE') return;
    printNote(`error: ${(explained('write to standard output', error) as Error).message}`);
    process.on('exit', () => (process.exitCode = EXIT.usage));
  });
  process.stderr.on('error', () => undefined);
}

function asCommandError(error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  if (error instanceof CommanderError) return new UsageError(error.message.replace(/^error: /, ''));
  if (error instanceof EnvironmentError) return new UsageError(error.message);
  if (error instanceof SampleError || error instanceof CircuitTooLarge) return new CheckError(error.message);
  if (process.env.RNS_DEBUG) console.error(error);
  const message = error instanceof Error ? error.message : String(error);
  return new CheckError(`${message}\nThis is a fault in Residua. Please report it; RNS_DEBUG=1 shows where it arose.`);
}
