import type { Command } from 'commander';
import { addConventionOptions } from './convention-options.js';

/** How one file is to be read, for `records` and `inspect` alike. */
export function addLayoutOptions(command: Command): Command {
  command
    .option('--layout <file>', "a YAML layout, or a vendor's own description of the file")
    .option('--sheet <name>', 'the sheet to read, in a workbook')
    .option('--no-dictionary', "do not look for the site's dictionary near the file");
  return addConventionOptions(command);
}
