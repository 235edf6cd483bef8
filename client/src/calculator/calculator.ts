import * as vscode from 'vscode';
import type { Evaluation, Outcome } from '../../../server/src/lsp/hardware/protocol';
import { Latest } from '../latest';
import { messageOf, withoutIcons } from '../messages';
import type { Server } from '../server';
import { expressionContext } from './context';

const HISTORY_KEY = 'calculator.history';
const HISTORY_LENGTH = 30;
const TYPING_PAUSE_MS = 30;

interface Entry {
  readonly expression: string;
  readonly result: string;
}

interface Row extends vscode.QuickPickItem {
  /** What Enter does on this row. */
  readonly accept?: () => unknown;
}

/** A box that shows an expression's value as it is typed. Empty, it lists the expressions that came before. */
export class Calculator {
  private readonly box = vscode.window.createQuickPick<Row>();
  private readonly latest = new Latest();
  private readonly context = expressionContext();
  private shown: Promise<void> = Promise.resolve();

  constructor(
    private readonly server: Server,
    private readonly memory: vscode.Memento,
  ) {}

  open(): void {
    const { box } = this;
    box.title = 'Evaluate Expression';
    box.placeholder = 'An expression, such as 2^16 + 1, S(1, 2, 3) or inverse(3, 7)';
    // Or a row that resembles the text would move above the value. The typings lack this property.
    Object.assign(box, { sortByLabel: false });
    box.onDidChangeValue(() => this.refresh());
    box.onDidAccept(() => this.accept());
    box.onDidHide(() => vscode.Disposable.from(this.latest, box).dispose());
    box.value = this.context.selected.replace(/\s*(\/\/.*)?[\r\n]\s*/g, ' ');
    this.refresh();
    box.show();
  }

  private get history(): readonly Entry[] {
    return this.memory.get<Entry[]>(HISTORY_KEY, []);
  }

  private refresh(): void {
    const expression = this.box.value.trim();
    this.box.busy = true;
    this.shown = this.latest.run(TYPING_PAUSE_MS, async (token) => {
      const rows =
        expression === '' ? this.historyRows() : this.resultRows(expression, await this.evaluate(expression, token));
      if (token.isCancellationRequested) return;
      this.box.items = rows.map((row) => ({ ...row, alwaysShow: true }));
      this.box.busy = false;
    });
  }

  /** Enter straight after typing means the result that is on its way, not the one still in the box. */
  private async accept(): Promise<void> {
    const waiting = this.box.busy;
    await this.shown;
    const [row] = waiting ? this.box.items : this.box.activeItems;
    await row?.accept?.();
  }

  private evaluate(expression: string, token: vscode.CancellationToken): Promise<Outcome<Evaluation>> {
    const { text, offset } = this.context;
    return this.server
      .request('evaluate', { text, offset, expression }, token)
      .catch((error) => ({ problems: [{ message: messageOf(error) }] }));
  }

  private resultRows(expression: string, outcome: Outcome<Evaluation>): Row[] {
    if ('problems' in outcome) return [note('error', outcome.problems[0].message)];
    const { readings, warnings } = outcome.value;
    const finish = (action: () => Thenable<unknown>) => async (): Promise<void> => {
      this.box.hide();
      await this.remember({ expression, result: readings[0].text });
      await action();
    };
    return [
      ...readings.map(({ text, description }) => ({ label: text, description, accept: finish(() => copy(text)) })),
      ...warnings.map((warning) => note('warning', warning)),
      {
        label: '$(list-ordered) Show the steps',
        accept: finish(() => vscode.commands.executeCommand('rns.trace', { expression })),
      },
    ];
  }

  private historyRows(): Row[] {
    return this.history.map((entry) => ({
      label: `$(history) ${withoutIcons(entry.expression)}`,
      description: `= ${entry.result}`,
      accept: () => {
        this.box.value = entry.expression;
        this.refresh();
      },
    }));
  }

  private remember(entry: Entry): Thenable<void> {
    const others = this.history.filter(({ expression }) => expression !== entry.expression);
    return this.memory.update(HISTORY_KEY, [entry, ...others].slice(0, HISTORY_LENGTH));
  }
}

/** The first line is the label; the next step, if there is one, goes beneath it. */
function note(icon: 'error' | 'warning', message: string): Row {
  const [label, ...rest] = withoutIcons(message).split('\n');
  return { label: `$(${icon}) ${label}`, detail: rest.join(' ') || undefined };
}

async function copy(text: string): Promise<void> {
  vscode.window.setStatusBarMessage(`Copied ${text.length > 60 ? `${text.slice(0, 60)}…` : text}`, 5000);
  await vscode.env.clipboard.writeText(text);
}
