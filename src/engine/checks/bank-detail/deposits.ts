import { type SelectQueryBuilder, sql } from 'kysely';
import { type Amount, absolute, displayAmount } from '../../../core/amount.js';
import { query, type Schema } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { statedAgainst } from '../../wording.js';

export const BANK_DEPOSITS: Check = {
  name: 'bank.deposits',
  title: 'each deposit against its receipts, none of which is taken beyond its amount',
  tables: ['bank_transactions', 'deposit_lines', 'bank_receipts'],
  appliesTo: (books) => books.has('bank_transactions'),
  run(books, audit) {
    if (!books.has('deposit_lines')) return audit.cannotVerify('there are no lines of deposits');
    compareDeposits(books, audit);
    if (books.has('bank_receipts')) compareReceipts(books, audit);
    else audit.cannotVerify('there are no receipts');
  },
};

const TOTAL = sql<Amount>`coalesce(sum(amount), 0)`.as('total');

function linesOf(books: Books, bank: string): SelectQueryBuilder<Schema, 'deposit_lines', object> {
  return query
    .selectFrom('deposit_lines')
    .where('company', '=', books.company)
    .where('bank', '=', bank);
}

function compareDeposits(books: Books, audit: Audit): void {
  const deposits = query
    .selectFrom('bank_transactions')
    .selectAll()
    .where('company', '=', books.company)
    .where('type', 'in', ['deposit', 'non-bank'])
    .where('sequence', '=', 0n);
  for (const deposit of books.store.each(deposits.orderBy('id'))) {
    const { bank, number, type, amount } = deposit;
    const lines = linesOf(books, bank).where('number', '=', number);
    const total = books.store.first(lines.select(TOTAL))?.total ?? 0n;
    if (audit.agrees(amount, total)) continue;
    audit.differ({
      subject: { bank, document: number },
      stated: amount,
      recomputed: total,
      message: `Bank ${bank}: ${type} ${number} ${statedAgainst(amount, 'its receipts give', total)}`,
      sources: () => [deposit, ...books.store.all(lines.selectAll())],
      explain: () => explainFigures(amount, total),
    });
  }
}

function compareReceipts(books: Books, audit: Audit): void {
  const taken = query
    .selectFrom('deposit_lines')
    .select(['bank', 'receipt', TOTAL])
    .where('company', '=', books.company)
    .groupBy(['bank', 'receipt']);
  for (const { bank, receipt: number, total } of books.store.each(taken)) {
    const receipt = books.store.first(
      query
        .selectFrom('bank_receipts')
        .selectAll()
        .where('company', '=', books.company)
        .where('bank', '=', bank)
        .where('receipt', '=', number),
    );
    const amount = receipt?.amount ?? 0n;
    audit.counted(1);
    if (absolute(total) <= absolute(amount)) continue;
    const fault = receipt ? `is only ${displayAmount(amount)}` : 'is not among the receipts';
    const lines = linesOf(books, bank).selectAll().where('receipt', '=', number);
    audit.differ({
      subject: { bank, key: number, figure: 'receipt' },
      stated: amount,
      recomputed: total,
      message: `Bank ${bank}: deposits take ${displayAmount(total)} from receipt ${number}, which ${fault}.`,
      sources: () => [...(receipt ? [receipt] : []), ...books.store.all(lines)],
    });
  }
}
