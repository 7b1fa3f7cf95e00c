import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import iconv from 'iconv-lite';
import { type Amount, formatAmount } from '../../../core/amount.js';
import type { AccountKind } from '../../../engine/extract/chart.js';
import type { Entry } from '../../../engine/extract/entry.js';
import { ledgerSign } from '../../../engine/open-items.js';
import { SUBLEDGERS } from '../../../store/tables/subledgers.js';
import { writePieces } from '../../text-file.js';
import type { ExportFormat, ExportJob, Proof } from '../format.js';
import { plainText } from '../names.js';
import { amountIn, Reposting } from '../read-back.js';
import { memoOf, slashedDate } from './files.js';
import { quickBooksName } from './quickbooks.js';
import { inParts } from './reshape.js';
import { CLEARING, type Invoice, Transfer } from './transfer.js';

const CODE_PAGE = 'windows-1252';
const JOURNAL = 'GENERAL JOURNAL';
const TYPES: Readonly<Record<AccountKind, string>> = {
  bank: 'BANK',
  receivables: 'AR',
  asset: 'OCASSET',
  payables: 'AP',
  liability: 'OCLIAB',
  equity: 'EQUITY',
  'retained-earnings': 'EQUITY',
  income: 'INC',
  expense: 'EXP',
};
const LEDGERS = {
  receivables: { list: 'CUST', address: 'BADDR1', charge: 'INVOICE', credit: 'CREDIT MEMO' },
  payables: { list: 'VEND', address: 'ADDR1', charge: 'BILL', credit: 'BILL REFUND' },
} as const;
const COLUMNS = ['TRNSTYPE', 'DATE', 'ACCNT', 'AMOUNT', 'MEMO', 'NAME', 'DOCNUM', 'DUEDATE'];

type Row = readonly string[];

export const IIF: ExportFormat = {
  name: 'iif',
  summary: 'one file for QuickBooks Desktop',
  writes: 'file',
  takes: ['writeDates'],
  needsTypes: true,
  mergesControls: true,
  run,
};

function encoded(text: string): Buffer {
  return iconv.encode(text, CODE_PAGE);
}

async function run(job: ExportJob): Promise<Proof> {
  const transfer = new Transfer(job, {
    title: 'QuickBooks',
    linesMax: Number.POSITIVE_INFINITY,
    journalsName: true,
    takesCredits: true,
    characters: { account: 31, contact: 41, number: 11 },
    // Two names must differ in the letters that the code page has.
    clean: (text) => iconv.decode(encoded(quickBooksName(text)), CODE_PAGE),
  });
  // The lists come first in the file, and only the transactions show all that they must hold.
  for (const _row of transactionRows(transfer, job));
  function* lines(): Generator<string> {
    for (const rows of [listRows(transfer), transactionRows(transfer, job)]) {
      for (const row of rows) yield `${row.join('\t').replaceAll('"', "'")}\r\n`;
    }
  }
  writePieces(job.path, lines(), encoded);
  return { expected: transfer.expected(), found: (await repost(job.path, transfer)).finish() };
}

function* listRows({ extract, accountNames, contacts }: Transfer): Generator<Row> {
  yield ['!ACCNT', 'NAME', 'ACCNTTYPE', 'ACCNUM', 'DESC'];
  for (const { code, name, kind } of [...extract.accounts, CLEARING]) {
    const number = /^\d{1,7}$/.test(code) ? code : '';
    yield [
      'ACCNT',
      accountNames.nameOf(code),
      TYPES[kind ?? 'equity'],
      number,
      plainText(`${code} ${name ?? ''}`),
    ];
  }
  for (const ledger of SUBLEDGERS) {
    const { list, address } = LEDGERS[ledger];
    yield [`!${list}`, 'NAME', address, 'PHONE1'];
    for (const each of contacts.of(ledger)) {
      yield [list, each.name, plainText(each.address, 41), plainText(each.phone, 21)];
    }
  }
}

function* transactionRows(transfer: Transfer, { options }: ExportJob): Generator<Row> {
  const dateOf = (date: string): string => slashedDate(date, options.writeDates);
  const posting = (code: string, amount: Amount): Row => [
    transfer.accountNames.nameOf(code),
    formatAmount(amount),
  ];
  yield* [['!TRNS', ...COLUMNS], ['!SPL', ...COLUMNS], ['!ENDTRNS']];
  let count = 0;
  for (const whole of transfer.entries()) {
    count += 1;
    for (const entry of withOneNamedLine(whole, transfer)) {
      yield* block(
        entry.lines.map((line) => [
          JOURNAL,
          dateOf(entry.date),
          ...posting(line.account, line.amount),
          memoOf(entry, line),
          transfer.contactOf(line),
          String(count),
          '',
        ]),
      );
    }
  }
  const invoiceRows = ({
    ledger,
    date,
    due,
    amount,
    description,
    contact,
    number,
  }: Invoice): Row[] => {
    const head = [LEDGERS[ledger][amount < 0n ? 'credit' : 'charge'], dateOf(date)];
    const owed = amount * ledgerSign(ledger);
    return [
      [
        ...head,
        ...posting(transfer.controlOf(ledger) ?? '', owed),
        description,
        contact,
        number,
        dateOf(due),
      ],
      [...head, ...posting(CLEARING.code, -owed), description, '', number, ''],
    ];
  };
  for (const ledger of SUBLEDGERS) {
    for (const invoice of transfer.invoices(ledger)) yield* block(invoiceRows(invoice));
  }
}

function block(rows: readonly Row[]): Row[] {
  return [...rows.map((row, index) => [index === 0 ? 'TRNS' : 'SPL', ...row]), ['ENDTRNS']];
}

/** A journal may have one receivable or payable line, which comes first. */
function withOneNamedLine(entry: Entry, transfer: Transfer): Entry[] {
  const [first, ...others] = entry.lines.filter((line) => transfer.ledgerOf(line) !== undefined);
  const plain = entry.lines.filter((line) => transfer.ledgerOf(line) === undefined);
  if (first === undefined) return [entry];
  return inParts(entry, [[first, ...plain], ...others.map((line) => [line])], CLEARING.code);
}

async function repost(path: string, transfer: Transfer): Promise<Reposting> {
  const reposting = new Reposting();
  let count = 0;
  for await (const line of createInterface(
    createReadStream(path).pipe(iconv.decodeStream(CODE_PAGE)),
  )) {
    const [row, type, , name = '', text] = line.split('\t');
    if (row === 'ENDTRNS') count += 1;
    if (row !== 'TRNS' && row !== 'SPL') continue;
    const posting = { account: transfer.accountNames.keyOf(name), amount: amountIn(text) };
    const ledger = type === JOURNAL ? undefined : transfer.ledgerOf(posting);
    reposting.post(String(count), posting.account, posting.amount);
    if (ledger !== undefined)
      reposting.count(`open ${ledger}`, posting.amount * ledgerSign(ledger));
  }
  return reposting;
}
