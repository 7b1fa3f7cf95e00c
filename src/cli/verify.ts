import type { Command } from 'commander';
import { verify } from '../convert.js';
import { showOutcome } from './outcome-text.js';
import { progressBar } from './progress-bar.js';
import type { Terminal } from './terminal.js';

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('<db>', 'a database that convert wrote')
    .option('--json', 'print one JSON value')
    .action(async (path: string, flags: { readonly json?: true }) => {
      const outcome = await verify(path, { onProgress: progressBar(terminal) });
      await showOutcome(outcome, flags.json === true, terminal);
    });
}
