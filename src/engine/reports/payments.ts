import { sumAmounts } from '../../core/amount.js';
import { groupBy } from '../../core/group-by.js';
import type { TableRow } from '../../core/table.js';
import type { Books } from '../books.js';
import { entriesOf, sentBatches } from '../payments/batches.js';
import { type Receipt, receiptsOf } from '../payments/receipts.js';
import { type SentTotals, totalsOf } from '../payments/sent-totals.js';
import { amountColumn, type Report, type ReportOptions, type ReportTable } from './report.js';

export const PAYMENT_REPORTS: readonly Report[] = [
  {
    name: 'interface-register',
    summary: 'the debits, credits and entries of each batch and file that went to the bank',
    takes: ['from', 'asOf'],
    appliesTo: (books) => books.has('sent_payments'),
    signOff: {},
    run: interfaceRegister,
  },
  {
    name: 'collections',
    summary: 'the receipts that "pay collect" has made',
    takes: [],
    appliesTo: (books) => books.store.first(receiptsOf(books)) !== undefined,
    run: (books) => receiptsTable(books.store.all(receiptsOf(books))),
  },
];

/** Rebuilt from the files' entries. Neither their controls nor any printed register is used. */
function interfaceRegister(books: Books, { from, asOf }: ReportOptions): ReportTable {
  const batches = sentBatches(books)
    .filter(
      ({ date }) => (date ?? '') >= (from ?? '') && (asOf === undefined || (date ?? '') <= asOf),
    )
    .map((batch) => ({ ...batch, ...totalsOf(entriesOf(books, batch)) }));
  const files = [...groupBy(batches, ({ file_id }) => file_id).values()];
  const rows = files.flatMap((own): TableRow[] => [
    ...own.map(({ file_id, ...batch }) => ({ line: 'batch', ...batch })),
    { line: 'file total', file: own[0]?.file, ...added(own) },
  ]);
  return {
    title: 'Interface register',
    ...((from ?? asOf) !== undefined && {
      scope: `${from ?? 'the start'} to ${asOf ?? 'the end'}`,
    }),
    columns: [
      { key: 'file', label: 'File' },
      { key: 'line', label: 'Line' },
      { key: 'batch', label: 'Batch' },
      { key: 'description', label: 'Description' },
      { key: 'date', label: 'Effective', kind: 'date' },
      amountColumn('debits', 'Debits'),
      amountColumn('credits', 'Credits'),
      { key: 'entries', label: 'Entries', kind: 'count' },
    ],
    rows: () => rows,
    totals: { file: 'Grand total', ...added(batches) },
    figures: [
      { key: 'files', label: 'Files', value: files.length },
      { key: 'batches', label: 'Batches written', value: batches.length },
    ],
  };
}

function added(batches: readonly SentTotals[]): SentTotals {
  return {
    debits: sumAmounts(batches.map(({ debits }) => debits)),
    credits: sumAmounts(batches.map(({ credits }) => credits)),
    entries: batches.reduce((count, { entries }) => count + entries, 0),
  };
}

export function receiptsTable(receipts: readonly Receipt[]): ReportTable {
  const rows = receipts.map((each) => ({
    batch: each.batch,
    receipt: each.receipt,
    party: each.party,
    document: each.document,
    due: each.due,
    created: each.created_on,
    processed: each.processed_on,
    method: each.mandate === null ? 'SCHEDULED PAYMENT' : 'DD BACS',
    returned: each.returned_on,
    amount: each.amount,
  }));
  const standing = rows.filter(({ returned }) => returned === null);
  return {
    title: 'Collections',
    columns: [
      { key: 'batch', label: 'Batch' },
      { key: 'receipt', label: 'Receipt' },
      { key: 'party', label: 'Customer' },
      { key: 'document', label: 'Invoice' },
      { key: 'due', label: 'Due', kind: 'date' },
      { key: 'created', label: 'Created', kind: 'date' },
      { key: 'processed', label: 'Processed', kind: 'date' },
      { key: 'method', label: 'Method' },
      { key: 'returned', label: 'Returned', kind: 'date' },
      amountColumn('amount', 'Amount'),
    ],
    rows: () => rows,
    totals: { batch: 'Total', amount: sumAmounts(standing.map(({ amount }) => amount)) },
    notes: standing.length < rows.length ? ['The total leaves out returned receipts.'] : [],
  };
}
