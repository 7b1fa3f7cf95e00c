import { displayAmount } from '../../../core/amount.js';
import { type CalendarDate, dateParts } from '../../../core/calendar-date.js';
import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import type { AccountKind, NewAccount } from '../../../engine/extract/chart.js';
import { SUBLEDGERS, type Subledger } from '../../../store/tables/subledgers.js';
import type { ExportFormat, ExportJob, Proof } from '../format.js';
import { plainText, UniqueNames } from '../names.js';
import { amountIn, Reposting, writtenRows } from '../read-back.js';
import {
  INVOICE_FILES,
  memoOf,
  postInvoice,
  type Row,
  singly,
  slashedDate,
  writeNumbered,
} from './files.js';
import { CLEARING, Transfer } from './transfer.js';

const ROWS = { journal: 300, invoices: 500, lists: 1000 } as const;
const CODE_CHARACTERS = 10;
const USUAL_TAX_RATE = 'Tax Exempt';
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const TYPES: Readonly<Record<AccountKind, string>> = {
  bank: 'Bank',
  receivables: 'Accounts Receivable',
  asset: 'Current Asset',
  payables: 'Accounts Payable',
  liability: 'Current Liability',
  equity: 'Equity',
  'retained-earnings': 'Retained Earnings',
  income: 'Revenue',
  expense: 'Expense',
};
/** The kinds of account that a journal may not touch, each with the kind that stands in for it. */
const STAND_INS: Partial<Record<AccountKind, AccountKind>> = {
  bank: 'asset',
  receivables: 'asset',
  payables: 'liability',
};

const HEADINGS = {
  journal:
    '*Narration,*Date,Description,*AccountCode,*TaxRate,*Amount,' +
    'TrackingName1,TrackingOption1,TrackingName2,TrackingOption2',
  accounts:
    '*Code,*Name,*Type,*Tax Code,Description,Dashboard,Expense Claims,Enable Payments,Balance',
  contacts: '*ContactName,AccountNumber,POAddressLine1,PhoneNumber',
  invoices:
    '*ContactName,*InvoiceNumber,*InvoiceDate,*DueDate,*Description,*Quantity,*UnitAmount,' +
    '*AccountCode,*TaxType',
} as const;

export const XERO: ExportFormat = {
  name: 'xero',
  summary: 'CSV files for Xero',
  writes: 'folder',
  takes: ['rowsPerFile', 'writeDates', 'taxRate'],
  needsTypes: true,
  mergesControls: true,
  run: (job) => new XeroFiles(job).run(),
};

class XeroFiles {
  readonly #job: ExportJob;
  readonly #transfer: Transfer;
  readonly #taxRate: string;
  /** By the code of the account that each stands in for. */
  readonly #standIns = new Map<string, NewAccount>();

  constructor(job: ExportJob) {
    this.#job = job;
    this.#taxRate = job.options.taxRate ?? USUAL_TAX_RATE;
    this.#transfer = new Transfer(job, {
      title: 'Xero',
      linesMax: (job.options.rowsPerFile ?? ROWS.journal) - 1,
      journalsName: false,
      takesCredits: true,
      characters: { account: 150, contact: 255, number: 255 },
      clean: plainText,
    });
    const accounts = [...new Set([...job.extract.accounts, job.extract.suspense]), CLEARING];
    const codes = claimedCodes(accounts);
    for (const account of accounts) {
      const kind = account.kind === null ? undefined : STAND_INS[account.kind];
      if (kind === undefined) continue;
      const code = codes.claim(
        `for ${account.code}`,
        `${account.code.slice(0, CODE_CHARACTERS - 2)}-S`,
      );
      const name = this.#transfer.accountNames.claim(
        code,
        plainText(`${account.name ?? account.code} (converted)`),
      );
      this.#standIns.set(account.code, { code, name, kind });
    }
  }

  async run(): Promise<Proof> {
    const { contacts, extract, accountNames } = this.#transfer;
    const originals = new Map([...this.#standIns].map(([old, { code }]) => [code, old]));
    const originalOf = (code: string = ''): string => originals.get(code) ?? code;
    const reposting = new Reposting();
    for await (const row of writtenRows(
      this.#write('journal', 'journal', this.#journalGroups(), ROWS.journal),
    )) {
      reposting.post(
        row['*Narration'] ?? '',
        originalOf(row['*AccountCode']),
        amountIn(row['*Amount']),
      );
    }
    for (const ledger of SUBLEDGERS) {
      const files = this.#write(
        INVOICE_FILES[ledger],
        'invoices',
        this.#invoiceRows(ledger),
        ROWS.invoices,
      );
      for await (const row of writtenRows(files)) {
        const [against, amount] = [originalOf(row['*AccountCode']), amountIn(row['*UnitAmount'])];
        postInvoice(reposting, ledger, {
          control: this.#transfer.controlOf(ledger),
          against,
          amount,
        });
      }
    }
    const contactRows = singly(
      SUBLEDGERS.flatMap((ledger) => contacts.of(ledger)),
      ({ name, code, address, phone }) => [
        name,
        ...[code, address, phone].map((text) => plainText(text)),
      ],
    );
    this.#write('contacts', 'contacts', contactRows, ROWS.lists);
    const accountRows = singly(
      [...extract.accounts, ...this.#standIns.values(), CLEARING],
      ({ code, kind }) => [
        code,
        accountNames.nameOf(code),
        TYPES[kind ?? 'equity'],
        this.#taxRate,
        ...['', 'No', 'No', 'No', ''],
      ],
    );
    this.#write('accounts', 'accounts', accountRows, ROWS.lists);
    this.#noteSteps();
    return { expected: this.#transfer.expected(), found: reposting.finish() };
  }

  #write(
    stem: string,
    kind: keyof typeof HEADINGS,
    groups: Iterable<Row[]>,
    usualRows: number,
  ): string[] {
    const { path, options } = this.#job;
    return writeNumbered(
      path,
      stem,
      HEADINGS[kind].split(','),
      groups,
      options.rowsPerFile ?? usualRows,
    );
  }

  /** Rows with one narration and date become one journal, so each narration has its own number. */
  *#journalGroups(): Generator<Row[]> {
    let count = 0;
    for (const entry of this.#transfer.entries()) {
      count += 1;
      const narration = plainText(`${count}: ${entry.description ?? 'Converted journal'}`, 200);
      yield entry.lines.map((line) => [
        narration,
        this.#dateOf(entry.date),
        memoOf(entry, line),
        this.#standIns.get(line.account)?.code ?? line.account,
        this.#taxRate,
        line.amount,
        ...['', '', '', ''],
      ]);
    }
  }

  /** Each moves its amount from the stand-in to the real account. */
  #invoiceRows(ledger: Subledger): Iterable<Row[]> {
    const standIn = this.#standIns.get(this.#transfer.controlOf(ledger) ?? '');
    return singly(this.#transfer.invoices(ledger), (invoice) => [
      invoice.contact,
      invoice.number,
      this.#dateOf(invoice.date),
      this.#dateOf(invoice.due),
      invoice.description,
      1,
      invoice.amount,
      standIn?.code,
      this.#taxRate,
    ]);
  }

  /** With the month's name, a date cannot be misread in any region. */
  #dateOf(date: CalendarDate): string {
    const { writeDates } = this.#job.options;
    if (writeDates !== undefined) return slashedDate(date, writeDates);
    const { year, month } = dateParts(date);
    return `${date.slice(8)} ${MONTHS[month - 1]} ${year}`;
  }

  #noteSteps(): void {
    const { extract, note } = this.#job;
    const { closing } = extract;
    note(
      'Import the accounts and contacts first; then the journals, invoices and bills. Approve the drafts.',
    );
    for (const { code } of extract.accounts.filter(({ kind }) => kind === 'bank')) {
      const [standIn, amount] = [
        this.#standIns.get(code)?.code,
        displayAmount(closing.get(code) ?? 0n),
      ];
      note(
        `A journal may not touch bank account ${code}. Move its ${amount} from ${standIn} with Receive or Spend Money.`,
      );
    }
  }
}

function claimedCodes(accounts: readonly NewAccount[]): UniqueNames {
  const codes = new UniqueNames(CODE_CHARACTERS, String);
  const unfit = accounts
    .map(({ code }) => code)
    .filter((code) => codes.claim(code, plainText(code)) !== code);
  if (unfit.length === 0) return codes;
  throw new TieoutError(
    'unfit-account-codes',
    `Xero takes unique codes of up to ${CODE_CHARACTERS} plain characters, and not ${listOf(unfit, 'or', 40)}.`,
    'Draft a map with --draft-map accounts.csv, give them new codes, and pass it with --map.',
  );
}
