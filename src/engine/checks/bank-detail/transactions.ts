import type { SelectQueryBuilder } from 'kysely';
import { absolute, displayAmount } from '../../../core/amount.js';
import { query, type Schema } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';

type Transaction = ModelSchema['bank_transactions'];

function transactionsOf(
  books: Books,
): SelectQueryBuilder<Schema, 'bank_transactions', Transaction> {
  return query.selectFrom('bank_transactions').selectAll().where('company', '=', books.company);
}

export const BANK_TRANSACTIONS: Check = {
  name: 'bank.transactions',
  title: 'transfers have both halves, adjustments an original, and register numbers no gap',
  tables: ['bank_transactions'],
  appliesTo: (books) => books.has('bank_transactions'),
  run(books, audit) {
    findLoneHalves(books, audit);
    findStrayAdjustments(books, audit);
    findRegisterGaps(books, audit);
  },
};

function findLoneHalves(books: Books, audit: Audit): void {
  const halves = transactionsOf(books)
    .where('sequence', '=', 0n)
    .where('type', 'in', ['transfer in', 'transfer out']);
  const waiting = new Map<string, Transaction[]>();
  for (const half of books.store.each(halves.orderBy('id'))) {
    audit.counted(1);
    const { bank, other_bank: other, date, amount } = half;
    const mirror = [other, other && bank, date, -amount].join(' ');
    if (waiting.get(mirror)?.shift() !== undefined) continue;
    const own = [other && bank, other, date, amount].join(' ');
    waiting.set(own, [...(waiting.get(own) ?? []), half]);
  }
  for (const half of [...waiting.values()].flat()) {
    const { bank, number, type, date, amount } = half;
    audit.differ({
      subject: { bank, document: number, figure: 'transfer' },
      difference: amount,
      keys: {},
      message: `Bank ${bank}: ${type} ${number} of ${date}, ${displayAmount(absolute(amount))}, has no other half.`,
      sources: () => [half],
    });
  }
}

function findStrayAdjustments(books: Books, audit: Audit): void {
  for (const adjustment of books.store.each(transactionsOf(books).where('sequence', '>', 0n))) {
    const { bank, number, sequence, status } = adjustment;
    const original = books.store.first(
      transactionsOf(books)
        .where('bank', '=', bank)
        .where('number', '=', number)
        .where('sequence', '=', 0n),
    );
    audit.counted(1);
    const fault = faultOf(adjustment, original);
    if (fault === null) continue;
    audit.differ({
      subject: { bank, document: number, key: String(sequence), figure: status ?? undefined },
      message: `Bank ${bank}: adjustment ${sequence} of transaction ${number} ${fault}.`,
      sources: () => (original ? [adjustment, original] : [adjustment]),
    });
  }
}

function faultOf(adjustment: Transaction, original: Transaction | undefined): string | null {
  if (original === undefined) return 'has no original';
  if (original.type === 'non-bank') return 'is of a non-bank item, which cannot be adjusted';
  if (original.status === adjustment.status) return null;
  return `is ${adjustment.status}, but the original is ${original.status}`;
}

/** Only the bank module's own: other modules also number registers that touch no bank. */
function findRegisterGaps(books: Books, audit: Audit): void {
  const firstRows = transactionsOf(books)
    .where('journal', '=', books.setting('bank-journal'))
    .where('register', '>', 0n)
    .groupBy('register')
    .orderBy('register');
  let previous: Transaction | undefined;
  for (const row of books.store.each(firstRows)) {
    const before = previous;
    previous = row;
    if (before === undefined) continue;
    audit.counted(1);
    const [first, last] = [(before.register ?? 0n) + 1n, (row.register ?? 0n) - 1n];
    if (first > last) continue;
    const missing = first === last ? `register ${first}` : `registers ${first} to ${last}`;
    audit.differ({
      subject: { key: String(first), figure: 'register' },
      count: Number(last - first) + 1,
      message: `No bank transaction is on ${missing}. An aborted update or a purge has this effect.`,
      sources: () => [before, row],
    });
  }
}
