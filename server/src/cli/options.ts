import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Overrides } from '../analysis/result';
import { METHOD_KINDS, type Goal, type MethodChoices, type Target } from '../design/design';
import { METHODS } from '../methods/catalog';

/** The folder for generated files. */
export const DEFAULT_OUTPUT = 'build';

export interface JsonOption {
  readonly json?: boolean;
}

export interface OverrideOptions {
  readonly use?: MethodChoices;
  readonly optimize?: Goal;
  readonly target?: Target;
}

export interface DesignOptions extends OverrideOptions {
  readonly design?: string;
}

export function addJsonOption(command: Command): Command {
  return command.option('--json', 'print the result as one JSON object');
}

export function addOverrideOptions(command: Command): Command {
  return command
    .option('--use <kind=method>', 'choose a method, in place of the file’s; may be repeated', addMethodChoice)
    .addOption(new Option('--optimize <goal>', 'in place of the file’s goal').choices(['speed', 'area']))
    .addOption(new Option('--target <target>', 'in place of the file’s target').choices(['asic', 'fpga']));
}

export function addDesignOptions(command: Command): Command {
  return addOverrideOptions(command.option('--design <name>', 'take only this design'));
}

export function overridesOf(options: OverrideOptions): Overrides {
  return { methods: options.use, goal: options.optimize, target: options.target };
}

/** Reads an option that is a whole number, `least` or more. */
export function countParser(least: number): (text: string) => number {
  return (text) => {
    const count = /^\d+(_\d+)*$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (Number.isSafeInteger(count) && count >= least) return count;
    throw new InvalidArgumentError(`Give a whole number from ${least} to 2^53 - 1.`);
  };
}

export const parseSeed = countParser(0);

function addMethodChoice(text: string, earlier: MethodChoices = {}): MethodChoices {
  const parts = text.split('=').map((part) => part.trim());
  if (parts.length !== 2) throw new InvalidArgumentError('Write it as KIND=METHOD, such as reverse=mrc.');
  const kind = METHOD_KINDS.find((known) => known === parts[0]);
  if (!kind) throw new InvalidArgumentError(`The kinds are ${METHOD_KINDS.join(', ')}.`);
  const names = ['auto', ...METHODS[kind].map((method) => method.name)];
  if (!names.includes(parts[1])) throw new InvalidArgumentError(`The ${kind} methods are ${names.join(', ')}.`);
  return { ...earlier, [kind]: parts[1] };
}
