import type { AccountKind } from '../../../engine/extract/chart.js';
import { SUBLEDGERS, type Subledger } from '../../../store/tables/subledgers.js';
import type { ExportFormat, ExportJob, Proof } from '../format.js';
import { plainText } from '../names.js';
import { amountIn, Reposting, writtenRows } from '../read-back.js';
import {
  CONTACT_FILES,
  INVOICE_FILES,
  memoOf,
  postInvoice,
  type Row,
  singly,
  slashedDate,
  writeNumbered,
} from './files.js';
import { CLEARING, Transfer } from './transfer.js';

const ROWS_PER_FILE = 1000;
const INVOICES_PER_FILE = 100;

/** Each kind's Type and Detail Type. */
const TYPES: Readonly<Record<AccountKind, readonly [string, string]>> = {
  bank: ['Bank', 'Checking'],
  receivables: ['Accounts receivable (A/R)', 'Accounts Receivable (A/R)'],
  asset: ['Other Current Assets', 'Other Current Assets'],
  payables: ['Accounts payable (A/P)', 'Accounts Payable (A/P)'],
  liability: ['Other Current Liabilities', 'Other Current Liabilities'],
  equity: ['Equity', "Owner's Equity"],
  'retained-earnings': ['Equity', 'Retained Earnings'],
  income: ['Income', 'Other Primary Income'],
  expense: ['Expenses', 'Other Miscellaneous Service Cost'],
};

const JOURNAL = [
  'Journal No.',
  'Journal Date',
  'Account Name',
  'Description',
  'Debits',
  'Credits',
  'Name',
];
const INVOICE_HEADINGS = {
  receivables: [
    'Invoice No.',
    'Customer',
    'Invoice Date',
    'Due Date',
    'Product/Service',
    'Description',
    'Amount',
  ],
  payables: ['Bill No.', 'Vendor', 'Bill Date', 'Due Date', 'Account', 'Description', 'Amount'],
} as const;

export const QUICKBOOKS: ExportFormat = {
  name: 'quickbooks',
  summary: 'CSV files for QuickBooks Online',
  writes: 'folder',
  takes: ['rowsPerFile', 'writeDates'],
  needsTypes: true,
  mergesControls: true,
  run,
};

/** A colon would make a sub-account or a sub-customer. */
export function quickBooksName(text: string): string {
  return plainText(text.replaceAll(':', ' ').replaceAll('"', "'"));
}

async function run(job: ExportJob): Promise<Proof> {
  const { path, options } = job;
  const { rowsPerFile = ROWS_PER_FILE } = options;
  const transfer = new Transfer(job, {
    title: 'QuickBooks',
    linesMax: rowsPerFile - 1,
    journalsName: true,
    takesCredits: false,
    characters: { account: 100, contact: 100, number: 21 },
    clean: quickBooksName,
  });
  const { accountNames, contacts, extract } = transfer;
  const reposting = new Reposting();
  const journals = writeNumbered(
    path,
    'journal',
    JOURNAL,
    journalGroups(transfer, job),
    rowsPerFile,
  );
  for await (const row of writtenRows(journals)) {
    const account = accountNames.keyOf(row['Account Name'] ?? '');
    reposting.post(row['Journal No.'] ?? '', account, amountIn(row.Debits) - amountIn(row.Credits));
  }
  for (const ledger of SUBLEDGERS) {
    for await (const row of writtenRows(writeInvoices(transfer, ledger, job))) {
      const against = accountNames.keyOf(row.Account ?? row['Product/Service'] ?? '');
      postInvoice(reposting, ledger, {
        control: transfer.controlOf(ledger),
        against,
        amount: amountIn(row.Amount),
      });
    }
    const rows = singly(contacts.of(ledger), (each) => [
      each.name,
      plainText(each.phone),
      plainText(each.address),
    ]);
    writeNumbered(path, CONTACT_FILES[ledger], ['Name', 'Phone', 'Street'], rows, rowsPerFile);
  }
  const accounts = singly([...extract.accounts, CLEARING], ({ code, kind }) => [
    plainText(code),
    accountNames.nameOf(code),
    ...TYPES[kind ?? 'equity'],
  ]);
  writeNumbered(
    path,
    'accounts',
    ['Account Number', 'Account Name', 'Type', 'Detail Type'],
    accounts,
    rowsPerFile,
  );
  const clearing = accountNames.nameOf(CLEARING.code);
  job.note(
    'Import the accounts, customers and vendors first; then the journals; then invoices and bills.',
  );
  job.note(
    `Before the invoices, make a service "${clearing}" that posts to the account of that name.`,
  );
  return { expected: transfer.expected(), found: reposting.finish() };
}

function* journalGroups(transfer: Transfer, { options }: ExportJob): Generator<Row[]> {
  let count = 0;
  for (const entry of transfer.entries()) {
    count += 1;
    yield entry.lines.map((line) => [
      count,
      slashedDate(entry.date, options.writeDates),
      transfer.accountNames.nameOf(line.account),
      memoOf(entry, line),
      line.amount > 0n ? line.amount : null,
      line.amount < 0n ? -line.amount : null,
      transfer.contactOf(line),
    ]);
  }
}

function writeInvoices(
  transfer: Transfer,
  ledger: Subledger,
  { path, options }: ExportJob,
): string[] {
  const rows = singly(transfer.invoices(ledger), (invoice) => [
    invoice.number,
    invoice.contact,
    slashedDate(invoice.date, options.writeDates),
    slashedDate(invoice.due, options.writeDates),
    transfer.accountNames.nameOf(CLEARING.code),
    invoice.description,
    invoice.amount,
  ]);
  const most = options.rowsPerFile ?? INVOICES_PER_FILE;
  return writeNumbered(path, INVOICE_FILES[ledger], INVOICE_HEADINGS[ledger], rows, most);
}
