import type { Command } from 'commander';
import { addConventionOptions } from './convention-options.js';
import { dateValue } from './option-values.js';

/** The flags that say what a trial balance is of, and how to read it. */
export function addComparisonOptions(command: Command): Command {
  command
    .option('--company <code>', 'the company that a trial balance is of')
    .option('--as-of <date>', 'the day of a trial balance; the latest unless given', dateValue);
  return addConventionOptions(command);
}
