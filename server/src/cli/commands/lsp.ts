import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk over standard input and output (the default)')
    .option('--clientProcessId <pid>', 'exit when this process has gone')
    .action(async () => {
      // Loaded late: the other commands start faster without it.
      const { startServer } = await import('../../lsp/server');
      startServer();
    });
}
