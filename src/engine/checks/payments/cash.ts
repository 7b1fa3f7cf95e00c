import { groupBy } from '../../../core/group-by.js';
import { listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import type { ListedPayment } from '../../payments/batches.js';
import { compareWithCash, type Movement } from './cash-comparison.js';

/** One place where the books record the money that a batch moved. */
interface CashRecord {
  /** Such as `the ledger`. */
  readonly title: string;
  readonly table: 'journal_lines' | 'register_rows';
  /** Its rows that bear a reference. Null where it cannot be told which of them are cash. */
  movements(reference: string, payments: readonly ListedPayment[]): Movement[] | null;
}

export const payLedger: Check = {
  name: 'pay.ledger',
  title: "each batch of payments against the ledger's cash accounts",
  tables: ['payments', 'journal_lines'],
  provesBalances: true,
  appliesTo: (books) => books.has('payments') && books.has('journal_lines'),
  run(books, audit) {
    const banks = query
      .selectFrom('bank_accounts')
      .selectAll()
      .where('company', '=', books.company);
    const accountOfBank = new Map(books.store.all(banks).map((row) => [row.bank, row.account]));
    const cashOf = ({ account, bank }: ListedPayment): readonly string[] => {
      const own = account ?? accountOfBank.get(bank ?? '');
      return own ? [own] : books.accountsOf('cash');
    };
    const lines = rowsByReference(books, 'journal_lines');
    compareBatches(books, audit, {
      title: 'the ledger',
      table: 'journal_lines',
      movements(reference, payments) {
        if (payments.some((payment) => cashOf(payment).length === 0)) return null;
        const cash = new Set(payments.flatMap(cashOf));
        return (lines.get(reference) ?? []).filter(({ place }) => cash.has(place));
      },
    });
  },
};

export const payBank: Check = {
  name: 'pay.bank',
  title: 'each batch of payments against its lump sum in the bank register',
  tables: ['payments', 'register_rows'],
  provesBalances: true,
  appliesTo: (books) => books.has('payments') && books.has('register_rows'),
  run(books, audit) {
    const rows = rowsByReference(books, 'register_rows');
    compareBatches(books, audit, {
      title: 'the bank register',
      table: 'register_rows',
      movements(reference, payments) {
        const banks = new Set(payments.map(({ bank }) => bank));
        return (rows.get(reference) ?? []).filter(
          ({ place }) => banks.has(null) || banks.has(place),
        );
      },
    });
  },
};

/** One pass, since no index leads with the reference. `place` is the account or the bank. */
function rowsByReference(
  books: Books,
  table: CashRecord['table'],
): Map<string | null, (Movement & { readonly place: string })[]> {
  const references = query
    .selectFrom('payments')
    .select('reference')
    .where('company', '=', books.company);
  const columns = ['file_id', 'record', 'offset', 'date', 'amount', 'reference'] as const;
  const select =
    table === 'journal_lines'
      ? query
          .selectFrom(table)
          .select([...columns, 'account as place'])
          .where('company', '=', books.company)
          .where('reference', 'in', references)
      : query
          .selectFrom(table)
          .select([...columns, 'bank as place'])
          .where('company', '=', books.company)
          .where('reference', 'in', references)
          .where('status', 'is not', 'void');
  return groupBy(books.store.each(select), (row) => row.reference);
}

function* postedBatches(books: Books): Generator<ListedPayment[]> {
  const select = query
    .selectFrom('payments')
    .selectAll()
    .where('company', '=', books.company)
    .where('status', 'in', ['live', 'void'])
    .orderBy('reference')
    .orderBy('id');
  let batch: ListedPayment[] = [];
  for (const payment of books.store.each(select)) {
    if (batch[0] !== undefined && batch[0].reference !== payment.reference) {
      yield batch;
      batch = [];
    }
    batch.push(payment);
  }
  if (batch.length > 0) yield batch;
}

function compareBatches(books: Books, audit: Audit, record: CashRecord): void {
  const firstRow = query
    .selectFrom(record.table)
    .select(({ fn }) => fn.min('date').as('date'))
    .where('company', '=', books.company);
  const firstDay = books.store.first(firstRow)?.date ?? '';
  const unverified = new Map<string, Set<string>>();
  for (const payments of postedBatches(books)) {
    const reference = payments[0]?.reference ?? null;
    const movements = reference === null ? null : record.movements(reference, payments);
    const isOlder = movements?.length === 0 && payments.every(({ date }) => date < firstDay);
    if (reference !== null && movements !== null && !isOlder) {
      compareWithCash(books, audit, record.title, { reference, payments, movements });
      continue;
    }
    const unknown = reference === null ? 'reference' : 'cash account';
    const reason = isOlder ? `${record.title} starts after` : `no ${unknown} is known for`;
    const batches = unverified.get(reason) ?? new Set();
    for (const { batch } of payments) batches.add(batch);
    unverified.set(reason, batches);
  }
  for (const [reason, batches] of unverified) {
    audit.cannotVerify(`${reason} batch ${listOf([...batches])}`);
  }
}
