import { type Command, Option } from 'commander';

/** The flags that settle what a text file leaves open. Messages name them, so they never vary. */
export function addConventionOptions(command: Command): Command {
  const dateOrder = new Option('--date-order <order>', 'how to read a date such as 01/02/03');
  const decimalMark = new Option('--decimal-mark <mark>', 'how to read a number such as 1,234');
  return command
    .option('--encoding <name>', 'the code page of text, such as cp437 or windows-1252')
    .addOption(dateOrder.choices(['mdy', 'dmy', 'ymd']))
    .addOption(decimalMark.choices(['.', ',']));
}
