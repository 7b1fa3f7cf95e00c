import { join } from 'node:path';
import { genericFiles } from '../../scripts/fixtures/generic/tables.js';
import { inventCompany } from '../../scripts/fixtures/invent-company.js';
import { type ConvertOptions, convert, type Outcome } from '../../src/index.js';
import { scratchFolder } from './scratch.js';

/** Converts a folder, or some files by name, into a scratch database. */
export async function converted(
  source: string | Record<string, string | Uint8Array>,
  options: Partial<ConvertOptions> = {},
) {
  const output = join(scratchFolder(), 'books.db');
  const folder = typeof source === 'string' ? source : scratchFolder(source);
  return { db: output, ...(await convert(folder, { output, ...options })) };
}

export function checkOf(outcome: Outcome, name: string, company?: string) {
  return outcome.checks.find(
    (each) => each.check === name && each.company === (company ?? each.company),
  );
}

export function findingsOf(outcome: Outcome, name: string, company?: string) {
  return outcome.findings.filter(
    (each) => each.check === name && each.company === (company ?? each.company),
  );
}

/** Fourteen months of generic books that tie. */
export function seededBooks(seed: number) {
  const company = inventCompany({ seed, firstYear: 2009, lastDay: '2010-02-28', briskness: 0.3 });
  return { company, files: genericFiles(company) };
}

export function lines(...rows: string[]) {
  return `${rows.join('\n')}\n`;
}

/** Three entries that an accountant could check by eye. */
export const TINY = {
  'accounts.csv': lines(
    'account,name,type',
    '1000,Cash,asset',
    '1200,Debtors,accounts receivable',
    '3000,Capital,equity',
    '4000,Sales,income',
  ),
  'journal.csv': lines(
    'entry,date,account,amount,reference,description',
    '1,2020-01-05,1000,500.00,,Paid in',
    '1,2020-01-05,3000,-500.00,,Paid in',
    '2,2020-02-10,1200,120.50,INV1,Sale',
    '2,2020-02-10,4000,-120.50,INV1,Sale',
    '3,2020-03-15,1000,20.50,R1,Receipt',
    '3,2020-03-15,1200,-20.50,R1,Receipt',
  ),
  'balances.csv': lines('account,closing', '1000,520.50', '1200,100', '3000,-500', '4000,-120.50'),
  'receivables.csv': lines(
    'party,name,document,date,due,amount,open',
    'C1,Wren & Daughter,INV1,2020-02-10,2020-03-11,120.50,100.00',
  ),
};
