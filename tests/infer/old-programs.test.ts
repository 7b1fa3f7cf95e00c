import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { convert, type InferOptions, infer } from '../../src/index.js';
import { scratchFolder } from '../support/scratch.js';

const ACCOUNTS = [
  { code: 1010, name: 'Cash in bank', opening: 1_204_517 },
  { code: 1100, name: 'Accounts receivable', opening: 633_902 },
  { code: 1300, name: 'Inventory', opening: 918_244 },
  { code: 2010, name: 'Accounts payable', opening: -411_871 },
  { code: 3010, name: 'Capital stock', opening: -2_344_792 },
  { code: 4010, name: 'Sales of parts', opening: 0 },
  { code: 6010, name: 'Wages', opening: 0 },
  { code: 6100, name: 'Rent', opening: 0 },
  { code: 6400, name: 'Office supplies', opening: 0 },
];
/** They sum to zero too. */
const LAST_YEAR = [700_113, 250_450, 811_019, -90_377, -1_671_205, 0, 0, 0, 0];
const LINES = Array.from({ length: 60 }, (_, at) => {
  const [month, day] = [1 + Math.floor(at / 10), 1 + ((at * 7) % 12)];
  const cents = 1013 + ((at * at * 7919) % 480_000);
  return [
    { month, day, code: ACCOUNTS[at % 9].code, cents },
    { month, day, code: ACCOUNTS[(at + 1 + (at % 4)) % 9].code, cents: -cents },
  ];
}).flat();
type Line = (typeof LINES)[number];
type Account = (typeof ACCOUNTS)[number];

const two = (number: number) => String(number).padStart(2, '0');
const isoDate = ({ month, day }: Line) => `1994-${two(month)}-${two(day)}`;
const total = (lines: Line[], { code }: Account) =>
  lines.reduce((sum, line) => sum + (line.code === code ? line.cents : 0), 0);
const inMonth = (month: number) => LINES.filter((line) => line.month === month);
const months = (account: Account) =>
  Array.from({ length: 12 }, (_, at) => total(inMonth(at + 1), account));

const dollars = (cents: number) => (cents / 100).toFixed(2);
const csv = (rows: unknown[][]) => rows.map((row) => `${row.join()}\r\n`).join('');
const journal = (dateOf = isoDate, lines = LINES) =>
  csv(lines.map((line) => [dateOf(line), line.code, dollars(line.cents)]));
const master = (figures: (account: Account, at: number) => number[]) =>
  csv(ACCOUNTS.map((each, at) => [each.code, each.name, ...figures(each, at).map(dollars)]));
const BOTH_ENDS = master((each) => [each.opening, each.opening + total(LINES, each)]);

const packed = (value: number, bytes: number, sign = value < 0 ? 'd' : 'c') =>
  Buffer.from(String(Math.abs(value)).padStart(bytes * 2 - 1, '0') + sign, 'hex');
const padded = (name: string) => Buffer.from(name.padEnd(24));

function binaryBooks(keyOf: (code: number) => Buffer, nameOf = padded) {
  const lines = LINES.flatMap((line) => [
    Buffer.from(isoDate(line)),
    keyOf(line.code),
    packed(line.cents, 6),
    padded('GENERAL JOURNAL'),
  ]);
  const accounts = ACCOUNTS.flatMap((each) => [
    keyOf(each.code),
    nameOf(each.name),
    ...[each.opening, ...months(each)].map((cents) => packed(cents, 6)),
  ]);
  return { a: Buffer.concat(lines), b: Buffer.concat(accounts) };
}

async function inferred(files: Record<string, string | Buffer>, given: Partial<InferOptions> = {}) {
  const [folder, output] = [scratchFolder(files), scratchFolder()];
  const [profile, path] = [join(output, 'tieout.yaml'), join(output, 'books.db')];
  const { verdict, files: found } = await infer(folder, { ...given, output: profile, fresh: true });
  await convert(folder, { profile, output: path });
  const database = new Database(path, { readonly: true });
  const column = (sql: string) => database.prepare(sql).pluck().all();
  const books = {
    dates: column('SELECT date FROM journal_lines ORDER BY record'),
    accounts: column("SELECT account || ' ' || name FROM accounts ORDER BY account"),
    openings: column(`SELECT amount / 100 FROM stated_balances
      WHERE kind = 'opening' AND amount != 0 ORDER BY account`),
  };
  database.close();
  const doubts = found.flatMap(({ roles }) => roles).filter(({ status }) => status === 'doubtful');
  return { verdict, books, doubts: doubts.map(({ role }) => role) };
}

const RECOVERED = {
  verdict: 'proved',
  doubts: [],
  books: {
    dates: LINES.map(isoDate),
    accounts: ACCOUNTS.map(({ code, name }) => `${code} ${name}`),
    openings: ACCOUNTS.map(({ opening }) => opening).filter(Boolean),
  },
};

describe('layouts that old programs wrote', { timeout: 120_000 }, () => {
  it.each([
    ['COMP-3', (code: number) => packed(code, 4, 'f')],
    ['COMP-6', (code: number) => Buffer.from(String(code), 'hex')],
    ['COMP', (code: number) => Buffer.from([code >> 8, code & 255])],
  ])('reads an account that both files hold as %s', async (_, keyOf) => {
    expect(await inferred(binaryBooks(keyOf))).toEqual(RECOVERED);
  });

  it('reads a Pascal string without the older text that follows it', async () => {
    const counted = (name: string) =>
      Buffer.from(
        String.fromCharCode(name.length) + name + 'Allowance for bad debts'.slice(name.length),
      );
    expect(await inferred(binaryBooks((code) => Buffer.from(`${code}`), counted))).toEqual(
      RECOVERED,
    );
  });

  it('reads opening balances that have a mark for their sign', async () => {
    const rows = ACCOUNTS.map((each) => [
      each.code,
      each.name,
      dollars(Math.abs(each.opening)),
      each.opening < 0 ? 'C' : 'D',
      ...months(each).map(dollars),
    ]);
    expect(await inferred({ a: journal(), b: csv(rows) })).toEqual(RECOVERED);
  });

  it('leaves the order of day and month open, until it is given', async () => {
    const files = {
      a: journal(({ day, month }) => `${two(day)}/${two(month)}/1994`),
      b: BOTH_ENDS,
    };
    expect(await inferred(files)).toMatchObject({ verdict: 'ambiguous', doubts: ['date'] });
    expect(await inferred(files, { dateOrder: 'dmy' })).toEqual(RECOVERED);
  });

  it('does not prefer a date because it is written more plainly', async () => {
    const serial = (line: Line) => Date.parse(isoDate(line)) / 86_400_000 + 25_569;
    const keyedIn = (line: Line) => isoDate({ ...line, day: line.day + 3 });
    const files = { a: journal((line) => `${keyedIn(line)},${serial(line)}`), b: BOTH_ENDS };
    expect(await inferred(files)).toMatchObject({ verdict: 'ambiguous', doubts: ['date'] });
  });

  const june = inMonth(6);
  it.each(
    Object.entries({
      "last year's lie beside the months": {
        b: master((each, at) => [each.opening, LAST_YEAR[at], ...months(each)]),
      },
      "they are out of balance, and last year's are not": {
        b: master((each, at) => [
          each.opening + (at === 0 ? 50 : 0),
          ...months(each),
          LAST_YEAR[at],
        ]),
      },
      'a column of round figures sums to zero, as it may by chance': {
        b: master((each, at) => [...months(each), 70_011 + at, [5000, -5000, 0][at % 3]]),
      },
      'another file holds them': { b: master(months), c: master((each) => [each.opening]) },
      'one month is kept, with the balance after it': {
        a: journal(isoDate, june),
        b: master((each) => [each.opening + total(LINES, each), total(june, each)]),
      },
    }),
  )('does not prove the opening balances where %s', async (_, files) => {
    expect(await inferred({ a: journal(), ...files })).toMatchObject({
      verdict: 'ambiguous',
      doubts: [expect.stringContaining('opening balances')],
    });
  });
});
