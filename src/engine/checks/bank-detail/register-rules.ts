import { absolute, displayAmount } from '../../../core/amount.js';
import { countOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { pairVoids } from '../../matching/voids.js';
import { type BankAccount, bankAccounts, postedRows, registerRows } from '../../reconciliation.js';

type RegisterRow = ModelSchema['register_rows'];

export const BANK_ENTRIES: Check = {
  name: 'bank.entries',
  title: 'each number is used once, and each void undoes a check',
  tables: ['register_rows'],
  appliesTo: (books) => books.setting('check-numbers') === 'unique' && books.has('register_rows'),
  run(books, audit) {
    for (const bank of bankAccounts(books)) {
      findRepeats(books, bank, audit);
      findLoneVoids(books, bank, audit);
    }
  },
};

export const BANK_CLEARED: Check = {
  name: 'bank.cleared',
  title: "the bank's file of cleared items against the register",
  tables: ['cleared_items', 'register_rows'],
  appliesTo: (books) => books.has('cleared_items'),
  run(books, audit) {
    if (!books.has('register_rows')) return audit.cannotVerify('there is no register');
    const items = query.selectFrom('cleared_items').where('company', '=', books.company);
    const named = query
      .selectFrom('register_rows')
      .selectAll()
      .where('company', '=', books.company)
      .where('number', 'in', items.select('number'));
    const rows = new Map(books.store.all(named).map((row) => [`${row.bank} ${row.number}`, row]));
    for (const item of books.store.each(items.selectAll().orderBy('id'))) {
      compareCleared(item, rows.get(`${item.bank} ${item.number}`), audit);
    }
  },
};

function compareCleared(
  item: ModelSchema['cleared_items'],
  row: RegisterRow | undefined,
  audit: Audit,
): void {
  const { bank, number } = item;
  const [stated, recomputed] = [absolute(item.amount), absolute(row?.amount ?? 0n)];
  if (audit.agrees(stated, recomputed) && row !== undefined) return;
  const books = row ? `has it as ${displayAmount(recomputed)}` : 'has no such number';
  audit.differ({
    subject: { bank, reference: number, figure: row ? 'amount' : 'unknown-number' },
    stated,
    recomputed,
    message: `Bank ${bank}: ${number} cleared for ${displayAmount(stated)}, but the register ${books}.`,
    sources: () => (row ? [item, row] : [item]),
    explain: () => (row ? explainFigures(stated, recomputed) : null),
  });
}

function findRepeats(books: Books, bank: BankAccount, audit: Audit): void {
  const numbered = registerRows(books, bank).where('number', 'is not', null);
  const uses = numbered
    .select(({ fn }) => ['number', fn.countAll<bigint>().as('rows')])
    .groupBy('number');
  for (const { number, rows } of books.store.each(uses)) {
    audit.counted(1);
    if (rows === 1n) continue;
    audit.differ({
      subject: { bank: bank.bank, reference: number ?? '', figure: 'repeat' },
      count: Number(rows),
      message: `Bank ${bank.bank}: number ${number} is on ${countOf(rows, 'row')}.`,
      sources: () => books.store.each(numbered.selectAll().where('number', '=', number)),
    });
  }
}

function findLoneVoids(books: Books, bank: BankAccount, audit: Audit): void {
  const posted = postedRows(books, bank);
  const undone = posted.where('type', '=', 'void').select((row) => row.neg('amount').as('amount'));
  const rows = posted
    .selectAll()
    .where((row) => row.or([row('type', '=', 'void'), row('amount', 'in', undone)]));
  for (const [row, original] of pairVoids(books.store.all(rows))) {
    audit.counted(1);
    if (original !== null && row.amount >= 0n) continue;
    const fault =
      row.amount < 0n
        ? 'lowers the balance, where a void should raise it'
        : 'undoes no check of that amount whose number it begins with';
    audit.differ({
      subject: { bank: bank.bank, reference: row.number ?? '', date: row.date, figure: 'void' },
      difference: row.amount,
      message: `Bank ${bank.bank}: void ${row.number}, ${displayAmount(absolute(row.amount))}, ${fault}.`,
      sources: () => [row],
    });
  }
}
