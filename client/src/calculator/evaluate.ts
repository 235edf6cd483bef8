import type * as vscode from 'vscode';
import type { Evaluation } from '../../../server/src/lsp/hardware/protocol';
import { showProblems } from '../messages';
import type { Server } from '../server';
import { Calculator } from './calculator';
import { expressionContext } from './context';

/** Opens the calculator. Given an expression, as by another extension, it returns the value instead. */
export async function evaluate(
  server: Server,
  memory: vscode.Memento,
  argument?: { expression?: string },
): Promise<Evaluation | undefined> {
  const expression = argument?.expression;
  if (expression === undefined) {
    new Calculator(server, memory).open();
    return undefined;
  }
  const { text, offset } = expressionContext();
  const outcome = await server.request('evaluate', { text, offset, expression });
  if ('value' in outcome) return outcome.value;
  showProblems('evaluate', outcome.problems);
  return undefined;
}
