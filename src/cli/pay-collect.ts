import type { Command } from 'commander';
import { displayAmount, formatAmount, sumAmounts } from '../core/amount.js';
import type { CalendarDate } from '../core/calendar-date.js';
import { filledColumns } from '../core/table.js';
import { countOf } from '../core/words.js';
import type { Books } from '../engine/books.js';
import { type Collection, type CollectionRun, collect } from '../engine/payments/collect.js';
import { returnReceipt } from '../engine/payments/receipts.js';
import { chooseBooks } from '../engine/reports/choose-books.js';
import { receiptsTable } from '../engine/reports/payments.js';
import { withStore } from '../store/open-store.js';
import { dateValue, today } from './option-values.js';
import { withAmountsAsText } from './pay-report.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

interface SharedFlags {
  readonly company?: string;
  readonly date?: CalendarDate;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

interface CollectFlags extends SharedFlags, Omit<CollectionRun, 'createdOn' | 'processedOn'> {
  readonly effective?: CalendarDate;
}

export function defineCollect(command: Command, terminal: Terminal): void {
  command
    .description('make a batch of receipts from the instalments that are due, each only once')
    .argument('<db>', 'the converted books, which keep the batch')
    .requiredOption('--batch <name>', 'a name for the batch, to give to "pay write"')
    .requiredOption('--to <date>', 'the last due date to collect', dateValue)
    .option('--from <date>', 'the first; arrears of any age unless given', dateValue)
    .option('--party <code>', 'one customer, or a range as FIRST..LAST')
    .option('--document <number>', 'one invoice, or a range as FIRST..LAST')
    .option('--date <date>', 'the date of the receipts; today unless given', dateValue)
    .option('--effective <date>', 'when the money is to move; --to unless given', dateValue);
  addSharedOptions(command).action(async (path: string, flags: CollectFlags) => {
    const dates = { createdOn: flags.date ?? today(), processedOn: flags.effective ?? flags.to };
    const collection = await changeBooks(path, flags, terminal, (books) =>
      collect(books, { ...flags, ...dates }),
    );
    if (collection.leftOut.some(({ isFault }) => isFault)) terminal.status = 1;
    if (flags.json) terminal.printJson(collectionJson(collection, flags));
    else await printCollection(collection, flags, terminal);
  });
}

export function defineReturn(command: Command, terminal: Terminal): void {
  command
    .description('record that a receipt was returned or voided, which reopens its instalment')
    .argument('<db>', 'the converted books')
    .argument('<receipt>', "the receipt's number")
    .option('--date <date>', 'when; today unless given', dateValue);
  addSharedOptions(command).action(async (path: string, receipt: string, flags: SharedFlags) => {
    const lines = await changeBooks(path, flags, terminal, (books) =>
      returnReceipt(books, receipt, flags.date ?? today()),
    );
    if (flags.json) {
      const reopened = lines.map((line) => withAmountsAsText({ ...line }));
      return terminal.printJson({ receipt, stored: !flags.dryRun, reopened });
    }
    for (const { party, document, due, amount } of lines) {
      const line = `${displayAmount(amount)} due ${due} from ${party} on ${document}`;
      terminal.print(`${flags.dryRun ? 'Would reopen' : 'Reopened'} ${line}.`);
    }
  });
}

function addSharedOptions(command: Command): Command {
  return command
    .option('--company <code>', 'the first company with figures unless given')
    .option('--dry-run', 'show what would happen, and store nothing')
    .option('--json', 'print the result as JSON');
}

/** The database is locked from the first read, so two runs at once cannot take the same line. */
function changeBooks<Result>(
  path: string,
  flags: SharedFlags,
  terminal: Terminal,
  change: (books: Books) => Result,
): Promise<Result> {
  return withStore(path, { writable: true }, (store) =>
    store.transaction(() => {
      store.database.exec('SAVEPOINT trial');
      const result = change(chooseBooks(store, flags.company, (message) => terminal.warn(message)));
      if (flags.dryRun) store.database.exec('ROLLBACK TO trial');
      return result;
    }),
  );
}

function collectionJson({ receipts, leftOut }: Collection, flags: CollectFlags): unknown {
  return {
    batch: flags.batch,
    stored: !flags.dryRun && receipts.length > 0,
    total: formatAmount(sumAmounts(receipts.map(({ amount }) => amount))),
    receipts: [...receiptsTable(receipts).rows()].map(withAmountsAsText),
    leftOut: leftOut.map(({ line: { party, document, date, amount }, reason }) =>
      withAmountsAsText({ party, document, due: date, amount, reason }),
    ),
  };
}

async function printCollection(
  { receipts, leftOut }: Collection,
  flags: CollectFlags,
  terminal: Terminal,
): Promise<void> {
  if (receipts.length > 0) {
    const table = receiptsTable(receipts);
    const columns = filledColumns(table.columns, table.rows());
    await terminal.printAll([...textTable({ ...table, columns }), '\n']);
  }
  for (const { line, reason } of leftOut) {
    const what = `${displayAmount(line.amount)} due ${line.date} on ${line.document}`;
    terminal.print(`Left out ${what}: ${reason}.`);
  }
  const count = countOf(receipts.length, 'receipt');
  if (receipts.length === 0) terminal.print('There is nothing to collect.');
  else if (flags.dryRun) terminal.print(`A run would make ${count}. Nothing was stored.`);
  else terminal.print(`Stored ${count} as batch ${flags.batch}, for "tieout pay write".`, 'good');
}
