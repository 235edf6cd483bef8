import { describe, test } from 'vitest';
import { findProgram, type ProgramName } from '../../server/src/tools/programs';

const NEEDS = {
  builtin: [],
  icarus: ['iverilog', 'vvp'],
  verilator: ['verilator'],
  yosys: ['yosys'],
  sta: ['sta'],
} satisfies Record<string, ProgramName[]>;

export type Tool = keyof typeof NEEDS;

export function hasTool(tool: Tool): boolean {
  return NEEDS[tool].every((program) => findProgram(program) !== undefined);
}

/** A suite that needs an outside tool. Without the tool it is skipped, or in CI it fails. */
export function describeWith(tool: Tool, title: string, suite: () => void): void {
  if (hasTool(tool)) describe(title, suite);
  else testMissing(tool, title);
}

export function testWith(tool: Tool, title: string, body: () => unknown, timeout?: number): void {
  if (hasTool(tool)) test(title, body, timeout);
  else testMissing(tool, title);
}

/** Stands in for a test whose tool is not there. */
export function testMissing(tool: string, title: string): void {
  test(title, (context) => {
    const reason = `${tool} is not installed`;
    if (process.env.CI) throw new Error(`${reason}, and CI skips nothing`);
    console.warn(`Skipped "${title}": ${reason}.`);
    context.skip(reason);
  });
}
