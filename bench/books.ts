import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { writeBtrieve } from '../scripts/encoders/btrieve.js';
import { writeMkeyed } from '../scripts/encoders/mkeyed.js';
import { decimal } from '../scripts/fixtures/company.js';
import { writePieces } from '../src/writers/text-file.js';
import { ACCOUNTS, type LedgerLine, ledgerLines, YEAR } from './seeded-ledger.js';

interface JournalForm {
  readonly file: string;
  readonly layout?: object;
  write(path: string, lines: Iterable<LedgerLine>): void;
}

const TEXT_FIELDS = [
  { name: 'entry', length: 8 },
  { name: 'date', length: 8, date: 'YYYYMMDD' },
  { name: 'account', length: 6 },
  { name: 'description', length: 28 },
];
const TEXT_BYTES = 50;

function* each<Item>(
  lines: Iterable<LedgerLine>,
  make: (line: LedgerLine) => Item,
  ...first: Item[]
): Generator<Item> {
  yield* first;
  for (const line of lines) yield make(line);
}

function textOf({ entry, date, account, description }: LedgerLine): string {
  return (
    String(entry).padStart(8, '0') +
    date.replaceAll('-', '') +
    account.padEnd(6) +
    description.padEnd(28)
  );
}

export const FORMS: Readonly<Record<string, JournalForm>> = {
  csv: {
    file: 'journal.csv',
    write(path, lines) {
      const rowOf = ({ entry, date, account, cents, description }: LedgerLine): string =>
        `${entry},${date},${account},${decimal(cents)},${description}\n`;
      writePieces(path, each(lines, rowOf, 'entry,date,account,amount,description\n'));
    },
  },
  'fixed-width': {
    file: 'GL.TXT',
    layout: { fields: [...TEXT_FIELDS, { name: 'amount', length: 12, type: 'number' }] },
    write: (path, lines) =>
      writePieces(
        path,
        each(lines, (line) => `${textOf(line)}${decimal(line.cents).padStart(12)}\r\n`),
      ),
  },
  mkeyed: {
    file: 'GL.KEY',
    layout: { fields: [...TEXT_FIELDS, { name: 'amount', terminator: 10, type: 'number' }] },
    write: (path, lines) =>
      writeMkeyed(
        path,
        { recordLength: 64, keyLength: 8 },
        each(lines, (line) => ({
          key: String(line.line).padStart(8, '0'),
          bytes: `${textOf(line)}${decimal(line.cents)}\n`,
        })),
      ),
  },
  btrieve: {
    file: 'GL.B',
    layout: {
      fields: [
        ...TEXT_FIELDS,
        { name: 'amount', length: 8, type: 'float', byteOrder: 'little', decimals: 2 },
      ],
    },
    write(path, lines) {
      const recordOf = (line: LedgerLine): Buffer => {
        const record = Buffer.allocUnsafe(TEXT_BYTES + 8);
        record.writeDoubleLE(line.cents / 100, record.write(textOf(line), 'latin1'));
        return record;
      };
      writeBtrieve(path, { format: 6, recordLength: TEXT_BYTES + 8 }, each(lines, recordOf));
    },
  },
};

/** Generic books whose journal is in one of the forms, with each account's change in each month. */
export function writeBooks(folder: string, form: JournalForm, count: number): void {
  const changes = new Map<string, number>();
  const counted = each(ledgerLines(count), (line) => {
    const key = `${line.account},${YEAR},${Number(line.date.slice(5, 7))}`;
    changes.set(key, (changes.get(key) ?? 0) + line.cents);
    return line;
  });
  mkdirSync(folder, { recursive: true });
  form.write(join(folder, form.file), counted);
  const balances = [...changes].map(([key, cents]) => `${key},${decimal(cents)}\n`);
  writePieces(join(folder, 'balances.csv'), ['account,year,period,change\n', ...balances]);
  const types = ['asset', 'liability', 'equity', 'income', 'expense'];
  const chart = ACCOUNTS.map(
    (code, index) => `${code},Account ${code},${types[index % types.length]}\n`,
  );
  writePieces(join(folder, 'accounts.csv'), ['account,name,type\n', ...chart]);
  if (form.layout === undefined) return;
  const profile = {
    extends: 'generic',
    files: { journal: { match: form.file, layout: form.layout } },
  };
  writeFileSync(join(folder, 'tieout.yaml'), stringify(profile));
}

/** The same lines as ledger and hledger read them. */
export function writePlainText(path: string, count: number): void {
  let last = 0;
  const textOfLine = ({ entry, date, account, cents, description }: LedgerLine): string => {
    const heading = entry === last ? '' : `\n${date} (${entry}) ${description}\n`;
    last = entry;
    return `${heading}  ${account}  ${decimal(cents)}\n`;
  };
  writePieces(path, each(ledgerLines(count), textOfLine));
}
