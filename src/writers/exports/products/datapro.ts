import { join } from 'node:path';
import { sql } from 'kysely';
import { type Amount, displayAmount } from '../../../core/amount.js';
import { TieoutError } from '../../../core/errors.js';
import { packagePath } from '../../../core/package-files.js';
import { countOf } from '../../../core/words.js';
import { addTo, type Balances } from '../../../engine/balances.js';
import type { Books } from '../../../engine/books.js';
import { reconciliationsOf } from '../../../engine/matching/stored.js';
import {
  type BankAccount,
  bankAccounts,
  bookBalance,
  postedAfter,
  postedRows,
  type RegisterRows,
  totalOfRows,
} from '../../../engine/reconciliation.js';
import type { DataProFraming } from '../../../readers/containers/exchange/datapro-import.js';
import {
  type ImportField,
  parseImportMap,
} from '../../../readers/dictionaries/datapro/import-map.js';
import { readSmallText } from '../../../readers/text/encoding.js';
import { OutputFile, writePieces } from '../../text-file.js';
import type { ExportFormat, ExportJob } from '../format.js';
import { ImportEntries, type ImportEntry, plainText } from './datapro-entries.js';

const BANK_ID_LENGTH = 5;

export const DATA_PRO: ExportFormat = {
  name: 'datapro',
  summary: "the bank register, as Data Pro's import files of entries and of cleared entries",
  writes: 'folder',
  takes: ['framing'],
  carriesRegister: 'any range',
  proves: 'gives the same register totals',
  async run(job) {
    const { books } = job.extract;
    const banks = bankAccounts(books);
    if (!books.has('register_rows')) {
      const hint = 'Data Pro imports only checks and deposits, so choose another format.';
      throw new TieoutError('no-register', `Company ${books.company} has no register.`, hint);
    }
    const keepsCodes = banks.every(({ bank }) => plainText(bank).slice(0, BANK_ID_LENGTH) === bank);
    const files = {
      entries: new ImportFile(job, 'CR0415'),
      cleared: new ImportFile(job, 'CR0106'),
    };
    const expected: Balances = new Map();
    try {
      for (const [index, bank] of banks.entries()) {
        writeBank(job, bank, keepsCodes ? bank.bank : String(index + 1), files, expected);
      }
    } finally {
      files.entries.close();
      files.cleared.close();
    }
    return { expected, found: await job.reconvert(job.path, totalsOf) };
  },
};

/** Those in the range, and earlier ones that the bank has yet to show. */
function rowsToWrite({ extract }: ExportJob, bank: BankAccount): RegisterRows {
  const { from, to } = extract.range;
  const posted = postedRows(extract.books, bank);
  const byThen = to === undefined ? posted : posted.where('date', '<=', to);
  if (from === undefined) return byThen;
  return byThen.where(sql<boolean>`(date >= ${from} OR status IN ('outstanding', 'stopped'))`);
}

function writeBank(
  job: ExportJob,
  bank: BankAccount,
  id: string,
  files: { readonly entries: ImportFile; readonly cleared: ImportFile },
  expected: Balances,
): void {
  const { books, range } = job.extract;
  const rows = rowsToWrite(job, bank);
  const matches = reconciliationsOf(books).find((each) => each.bank === bank.bank)?.cleared ?? [];
  const matched = new Set(matches.flatMap((match) => match.rows.map((row) => row.id)));
  const entries = new ImportEntries(id);
  for (const row of books.store.each(rows.selectAll().orderBy('date').orderBy('id'))) {
    const entry = entries.entryOf(row);
    files.entries.add(entry);
    const isMarked = row.status === 'cleared' || row.status === 'reconciled';
    if (!isMarked && !matched.has(Number(row.id))) continue;
    files.cleared.add(entry);
    addTo(expected, clearedName(id), row.amount);
  }
  const { amount } = totalOfRows(books, rows);
  addTo(expected, registerName(id), amount);
  const start = bookBalance(books, bank).book - postedAfter(books, bank, range.to ?? null) - amount;
  const name = id === bank.bank ? id : `${id} (${bank.bank})`;
  job.note(`Set up bank account ${name} with a starting balance of ${displayAmount(start)}.`);
  if (entries.renumbered === 0) return;
  const count = countOf(entries.renumbered, 'row');
  job.note(
    `In bank account ${name}, ${count} had a blank, long or repeated number, and got another.`,
  );
}

function registerName(id: string): string {
  return `the register of bank ${id}`;
}

function clearedName(id: string): string {
  return `what cleared in bank ${id}`;
}

function totalsOf(books: Books): Map<string, Amount> {
  const totals = bankAccounts(books).flatMap((bank): [string, Amount][] => {
    const rows = postedRows(books, bank);
    const cleared = rows.where('status', '=', 'cleared');
    return [
      [registerName(bank.bank), totalOfRows(books, rows).amount],
      [clearedName(bank.bank), totalOfRows(books, cleared).amount],
    ];
  });
  return new Map(totals);
}

/** One import file, with a copy of the default map that it follows. */
class ImportFile {
  readonly #fields: readonly ImportField[];
  readonly #framing: DataProFraming;
  readonly #file: OutputFile;

  constructor({ path, options }: ExportJob, name: string) {
    const shipped = packagePath('layouts', 'datapro', `${name}.MAP`);
    const map = readSmallText(shipped);
    writePieces(join(path, `${name}.MAP`), [map.replace(/\r?\n/g, '\r\n')]);
    this.#fields = parseImportMap(map, shipped).fields;
    this.#framing = options.framing ?? 'variable';
    this.#file = new OutputFile(join(path, `${name}.PRN`));
  }

  add(entry: ImportEntry): void {
    const isComma = this.#framing === 'comma';
    const cells = this.#fields.map(({ name, type, length }) => {
      const whole = entry[name] ?? '';
      const isText = type === 'STRING' || type === 'DATE';
      const value = isText ? whole.slice(0, length) : whole;
      if (value.length > length) {
        const message = `${whole} is too long for Data Pro's field ${name}.`;
        throw new TieoutError(
          'cannot-export',
          message,
          'Check that the register was read rightly.',
        );
      }
      if (isComma) return isText ? `"${value}"` : value;
      return type === 'DOUBLE' ? value.padStart(length) : value.padEnd(length);
    });
    this.#file.write(cells.join(isComma ? ',' : '') + (this.#framing === 'fixed' ? '' : '\r\n'));
  }

  close(): void {
    this.#file.close();
  }
}
