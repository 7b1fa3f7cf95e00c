import type { Command } from 'commander';
import { type ConvertOptions, convert } from '../convert.js';
import { addConventionOptions } from './convention-options.js';
import { showOutcome } from './outcome-text.js';
import { progressBar } from './progress-bar.js';
import type { Terminal } from './terminal.js';

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('<folder>', "the old system's files")
    .requiredOption('-o, --output <db>', 'the database to write')
    .option('--system <name>', 'the system that wrote the files; detected unless given')
    .option('--company <code>', 'convert only this company')
    .option('--profile <file>', "a site's profile; the folder's tieout.yaml unless given")
    .option('--force', 'replace the database if it exists');
  addConventionOptions(command)
    .option('--json', 'print one JSON value')
    .action(async (folder: string, flags: ConvertOptions & { readonly json?: true }) => {
      const outcome = await convert(folder, { ...flags, onProgress: progressBar(terminal) });
      await showOutcome(outcome, flags.json === true, terminal);
      if (!flags.json) terminal.print(`Wrote ${flags.output}. Browse it with "tieout serve".`);
    });
}
