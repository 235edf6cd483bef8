import * as vscode from 'vscode';
import { evaluate } from './calculator/evaluate';
import { TraceView } from './calculator/trace';
import { generate } from './generate';
import { newDesign } from './new-design';
import { registerMarks } from './preview/marks';
import { goToSource, goToVerilog, registerSourceAsDefinition, showPreview } from './preview/navigation';
import { Previews } from './preview/previews';
import { Server } from './server';
import { resolveTarget, type CommandArgument, type Target } from './target';
import { CLI_COMMANDS } from './tasks/cli-commands';
import { SourceCopies } from './tasks/copies';
import { runInTerminal } from './tasks/run';
import { RnsTasks } from './tasks/tasks';
import { TestExplorer } from './testing/explorer';
import { Views } from './views/views';

let running: Server | undefined;

function onTarget(action: (target: Target) => Promise<unknown>): (argument: CommandArgument) => Promise<unknown> {
  return async (argument) => {
    const target = await resolveTarget(argument);
    return target && action(target);
  };
}

/** The explorer is returned for the extension's own tests, as the editor has no way to list a controller's items. */
export async function activate(context: vscode.ExtensionContext): Promise<{ explorer: TestExplorer }> {
  const server = (running = new Server(context));
  const previews = new Previews(server);
  const trace = new TraceView(server);
  const explorer = new TestExplorer(server);
  const tasks = new RnsTasks(context.asAbsolutePath('dist/cli.js'));
  const copies = new SourceCopies(context.globalStorageUri);
  const views = new Views(server, context.extensionUri);
  const command = vscode.commands.registerCommand;

  context.subscriptions.push(
    previews,
    trace,
    explorer,
    copies,
    views,
    registerMarks(previews),
    registerSourceAsDefinition(previews),
    vscode.tasks.registerTaskProvider('rns', tasks),
    command(
      'rns.generate',
      onTarget((target) => generate(server, target)),
    ),
    command(
      'rns.showPreview',
      onTarget((target) => showPreview(server, previews, target).then(() => undefined)),
    ),
    command(
      'rns.goToVerilog',
      onTarget((target) => goToVerilog(server, previews, target)),
    ),
    command(
      'rns.showDatapath',
      onTarget((target) => views.show('datapath', target)),
    ),
    command(
      'rns.explore',
      onTarget((target) => views.show('explore', target)),
    ),
    command('rns.goToSource', () => goToSource(previews)),
    command(
      'rns.runTest',
      onTarget((target) => explorer.run(target)),
    ),
    command('rns.evaluate', (argument) => evaluate(server, context.globalState, argument)),
    command('rns.trace', (argument) => trace.show(argument)),
    command('rns.newDesign', (argument) => newDesign(context.extensionUri, argument)),
  );
  for (const cli of CLI_COMMANDS) {
    if (!cli.editorCommand) continue;
    context.subscriptions.push(command(cli.editorCommand, (argument) => runInTerminal(tasks, copies, cli, argument)));
  }
  await server.start();
  return { explorer };
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
