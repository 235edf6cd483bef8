import { spawn, type ChildProcess } from 'node:child_process';
import * as vscode from 'vscode';

const CONTROL_C = '\x03';

/** A task's terminal that is fed through pipes, for a program that cannot attach to a console. */
export function pipedTerminal(
  program: string,
  args: readonly string[],
  options: vscode.ProcessExecutionOptions,
): vscode.Pseudoterminal {
  const written = new vscode.EventEmitter<string>();
  const closed = new vscode.EventEmitter<number>();
  const write = (text: string): void => written.fire(text.replace(/\r?\n/g, '\r\n'));
  let child: ChildProcess | undefined;
  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open() {
      const env = { ...process.env, ...options.env };
      child = spawn(program, args, { cwd: options.cwd, env, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
      for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', write);
      child.on('error', (error) => write(`${error.message}\n`));
      child.on('close', (code) => closed.fire(code ?? 1));
    },
    handleInput: (data) => data.includes(CONTROL_C) && child?.kill('SIGINT'),
    close: () => child?.kill(),
  };
}
