import { join } from 'node:path';
import { absolute, formatAmount } from '../../core/amount.js';
import { addDays, type CalendarDate } from '../../core/calendar-date.js';
import { addTo, type Balances } from '../../engine/balances.js';
import { typeOf } from '../../engine/extract/chart.js';
import type { Extract } from '../../engine/extract/extract.js';
import { ledgerOf } from '../../engine/ledger.js';
import { writePieces } from '../text-file.js';
import {
  type ExportFormat,
  type ExportJob,
  expectedClosing,
  type Proof,
  USUAL_CURRENCY,
} from './format.js';
import { plainText } from './names.js';
import { amountIn, Reposting, writtenRows } from './read-back.js';

type Row = Readonly<Record<string, string | number | null | undefined>>;

const DETAIL = [
  'Journal_ID',
  'Journal_ID_Line_Number',
  'JE_Line_Description',
  'Business_Unit_Code',
  'Effective_Date',
  'Fiscal_Year',
  'GL_Account_Number',
  'Amount',
  'Amount_Credit_Debit_Indicator',
  'Amount_Currency',
  'JE_Header_Description',
  'Source',
  'Entered_By',
  'Document_Date',
  'Entered_Date',
  'Entered_Time',
  'Period',
];
const TRIAL_BALANCE = [
  'GL_Account_Number',
  'Business_Unit_Code',
  'Balance_As_Of_Date',
  'Fiscal_Year',
  'Amount_Beginning',
  'Amount_Ending',
  'Amount_Currency',
];
const CHART = ['GL_Account_Number', 'GL_Account_Name', 'Account_Type'];
const PIPED = { delimiter: '|', quote: false } as const;

export const AUDIT: ExportFormat = {
  name: 'audit',
  summary: 'the AICPA ledger detail, trial balance and chart of accounts',
  writes: 'folder',
  takes: ['currency'],
  run,
};

async function run({ extract, path, options }: ExportJob): Promise<Proof> {
  const firstDay = addDays(extract.stretch.openingDay, 1);
  const lastDays = ledgerOf(extract.books).totals.flatMap((total) => total.lastDay ?? []);
  const lastDay = extract.range.to ?? lastDays.sort().at(-1) ?? firstDay;
  const common = {
    Business_Unit_Code: extract.books.company,
    Amount_Currency: options.currency ?? USUAL_CURRENCY,
  };
  const write = (name: string, headings: readonly string[], rows: Iterable<Row>): string => {
    writePieces(join(path, `${name}.txt`), pipedLines(headings, rows, common));
    return join(path, `${name}.txt`);
  };
  const opening: Balances = new Map();
  const detailName = ['GL_Detail', ...[firstDay, lastDay].sort().map(compact)].join('_');
  const detail = write(detailName, DETAIL, detailRows(extract, opening));
  const closing = expectedClosing(extract);
  const trialBalance = write(
    `Trial_Balance_${compact(lastDay)}`,
    TRIAL_BALANCE,
    extract.accounts.map(({ code }) => ({
      GL_Account_Number: code,
      Balance_As_Of_Date: compact(lastDay),
      Fiscal_Year: extract.stretch.lastYear,
      Amount_Beginning: formatAmount(opening.get(code) ?? 0n),
      Amount_Ending: formatAmount(closing.get(code) ?? 0n),
    })),
  );
  write(
    'Chart_Of_Accounts',
    CHART,
    extract.accounts.map((account) => ({
      GL_Account_Number: account.code,
      GL_Account_Name: account.name,
      Account_Type: typeOf(account),
    })),
  );
  const expected: Balances = new Map();
  for (const [code, amount] of closing) addTo(expected, cell(code), amount);
  return { expected, found: await repost(trialBalance, detail) };
}

/** The opening entry is no detail: it is the trial balance's beginning amounts. */
function* detailRows(extract: Extract, opening: Balances): Generator<Row> {
  let count = 0;
  for (const entry of extract.entries()) {
    if (entry.kind === 'opening') {
      for (const { account, amount } of entry.lines) addTo(opening, account, amount);
      continue;
    }
    count += 1;
    // Old numbers repeat, so a count makes the id unique.
    const id = [count, entry.number].filter(Boolean).join('-');
    yield* entry.lines.map(({ account, amount, description }, index) => ({
      Journal_ID: id,
      Journal_ID_Line_Number: index + 1,
      JE_Line_Description: description,
      Effective_Date: compact(entry.date),
      Fiscal_Year: entry.year,
      GL_Account_Number: account,
      Amount: formatAmount(absolute(amount)),
      Amount_Credit_Debit_Indicator: amount < 0n ? 'C' : 'D',
      JE_Header_Description: entry.description,
      Source: entry.kind === 'posted' ? entry.journal : entry.kind,
      Period: entry.period,
    }));
  }
}

function* pipedLines(
  headings: readonly string[],
  rows: Iterable<Row>,
  common: Row,
): Generator<string> {
  yield `${headings.join('|')}\r\n`;
  for (const row of rows) {
    yield `${headings.map((name) => cell(String(row[name] ?? common[name] ?? ''))).join('|')}\r\n`;
  }
}

/** The files have no quoting, and some tools would take a quote for it. */
function cell(text: string): string {
  return plainText(text.replaceAll('|', '/').replaceAll('"', "'"));
}

function compact(date: CalendarDate): string {
  return date.replaceAll('-', '');
}

async function repost(trialBalance: string, detail: string): Promise<Balances> {
  const reposting = new Reposting();
  for await (const row of writtenRows([trialBalance], PIPED)) {
    reposting.post('opening', row.GL_Account_Number ?? '', amountIn(row.Amount_Beginning));
  }
  for await (const row of writtenRows([detail], PIPED)) {
    const sign = row.Amount_Credit_Debit_Indicator === 'C' ? -1n : 1n;
    reposting.post(row.Journal_ID ?? '', row.GL_Account_Number ?? '', amountIn(row.Amount) * sign);
  }
  return reposting.finish();
}
