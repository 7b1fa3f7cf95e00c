import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { converted } from '../support/books.js';
import { tieout } from '../support/cli.js';

const HEADINGS = ['Entry', 'Date', 'Account', 'Amount', 'Description'];
const ROWS = [
  ['1', '2020-01-05', '1000', '1234.50', 'Café crème'],
  ['1', '2020-01-05', '3000', '-1234.50', 'Café crème'],
  ['2', '2020-02-19', '1000', '-20.00', 'Müller'],
  ['2', '2020-02-19', '3000', '20.00', 'Müller'],
];

function table({ delimiter = ',', date = (text) => text, amount = (text) => text } = {}) {
  const rows = ROWS.map(([entry, day, account, sum, text]) => [
    entry,
    date(day),
    account,
    amount(sum),
    text,
  ]);
  const quoted = (cell: string) => (cell.includes(delimiter) ? `"${cell}"` : cell);
  return [HEADINGS, ...rows].map((row) => `${row.map(quoted).join(delimiter)}\n`).join('');
}

const CLEAN = table();
const dated = (form: string) =>
  table({ date: (text) => text.replace(/(\d\d)(\d\d)-(\d\d)-(\d\d)/, form) });
const signed = (form: string) =>
  table({ amount: (text) => text.replace('1234', '1,234').replace(/^-(.*)/, form) });

async function ledgerOf(files: Record<string, string | Buffer>, options = {}) {
  const { db } = await converted(files, options);
  return (await tieout('report', db, 'ledger', '--json')).json().rows;
}

describe('a journal gives the clean result', () => {
  it.each([
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', iconv.encode(`\ufeff${table({ delimiter: '\t' })}`, 'utf-16le')],
    ['in the Windows code page', iconv.encode(CLEAN, 'windows-1252')],
    ['in the DOS code page', iconv.encode(CLEAN, 'cp437')],
    ['with CR LF and Ctrl-Z', `${CLEAN.replaceAll('\n', '\r\n')}\x1a`],
    ['with CR alone', CLEAN.replaceAll('\n', '\r')],
    [
      'with semicolons and decimal commas',
      table({ delimiter: ';', amount: (text) => text.replace('.', ',') }),
    ],
    ['with title, blank and total rows', `General Journal\n\n${CLEAN}\nTotal,,,0.00,\n`],
    ['with headings in capitals', CLEAN.replace(/.*/, (line) => line.toUpperCase())],
    ['with brackets', signed('($1)')],
    ['with a trailing minus', signed('$1-')],
    ['with $ and CR', signed('$$$1 CR')],
    ['month first', dated('$3/$4/$1$2')],
    ['day first, with two-digit years', dated('$4.$3.$2')],
    ['with no separators in dates', dated('$1$2$3$4')],
  ])('%s', async (_, text) => {
    const rows = await ledgerOf({ 'journal.csv': text });
    expect(rows[1]).toMatchObject({
      date: '2020-01-05',
      debit: '1234.50',
      description: 'Café crème',
    });
    expect(rows).toEqual(await ledgerOf({ 'journal.csv': CLEAN }));
  });

  it('as a workbook', async () => {
    const cells = ROWS.map(([entry, day, account, sum, text]) => [
      Number(entry),
      { value: new Date(day), format: 'mm/dd/yyyy' },
      Number(account),
      Number(sum),
      text,
    ]);
    const bytes = await writeWorkbook([HEADINGS, ...cells]).toBuffer();
    expect(await ledgerOf({ 'Journal.xlsx': bytes })).toEqual(
      await ledgerOf({ 'journal.csv': CLEAN }),
    );
  });
});

it.each([
  ['--date-order', dated('$3/$4/$1$2').replaceAll('/19/', '/09/'), { dateOrder: 'mdy' }],
  [
    '--decimal-mark',
    table({ amount: (text) => text.replace(/[\d.]+/, '1.234') }),
    { decimalMark: ',' },
  ],
])('a column that could be read two ways asks for %s', async (flag, text, options) => {
  await expect(converted({ 'journal.csv': text })).rejects.toMatchObject({
    code: 'ambiguous-column',
    hint: expect.stringContaining(flag),
  });
  expect((await ledgerOf({ 'journal.csv': text }, options))[1]).toMatchObject({
    date: '2020-01-05',
    debit: expect.stringMatching(/^1234\./),
  });
});
