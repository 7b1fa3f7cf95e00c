import type { CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { listOf, nameKey } from '../../core/words.js';
import { storedFiles } from '../../store/source-files.js';
import { query } from '../../store/store.js';
import type { Books } from '../books.js';
import { type BankAccount, bankAccounts } from '../reconciliation.js';
import type { ListedPayment } from './batches.js';
import { pairedBatches } from './pair-batches.js';
import type { Payment, PaymentBatch } from './payment.js';
import { type Receipt, receiptsOf } from './receipts.js';

export interface PaymentChoice {
  readonly batch?: readonly string[] | undefined;
  /** The checks of the bank register, in place of batches. */
  readonly checks?: boolean | undefined;
  /** The company's own bank account. */
  readonly bank?: string | undefined;
  readonly from?: CalendarDate | undefined;
  readonly to?: CalendarDate | undefined;
}

/** The chosen payments, void and manual ones too. A batch whose payments move on several days is split. */
export function choosePayments(books: Books, choice: PaymentChoice): PaymentBatch[] {
  const banks = bankAccounts(books);
  const only = ownBank(banks, choice.bank);
  const isChosen = ({ bank, date }: Payment): boolean =>
    (choice.bank === undefined || (bank ?? only?.bank) === only?.bank) &&
    (date ?? '') >= (choice.from ?? '') &&
    (choice.to === undefined || (date ?? '') <= choice.to);
  const withBank = (payment: Payment): Payment => {
    const own = payment.bank ? banks.find(({ bank }) => bank === payment.bank) : only;
    return own
      ? { ...payment, bank: own.bank, bankRouting: own.routing, bankAccount: own.number }
      : payment;
  };
  const batches = choice.checks
    ? checksOf(books, only)
    : batchNames(books, choice).flatMap((name) => [
        ...listed(books, name),
        ...collected(books, name),
      ]);
  return batches
    .map((batch) => ({ ...batch, payments: batch.payments.filter(isChosen).map(withBank) }))
    .filter(({ payments }) => payments.length > 0);
}

/** The old system's files that already hold any of these batches. */
export function filesThatSent(books: Books, batches: readonly PaymentBatch[]): string[] {
  const names = new Set(batches.map(({ number }) => number));
  const sent = [...pairedBatches(books).sentFor].filter(([{ batch }]) => names.has(batch));
  return [...new Set(sent.flatMap(([, files]) => files.map(({ file }) => file)))];
}

/** Source files with records that were not read, any of which might have been one of the payments. */
export function incompleteSources({ store }: Books, { checks }: PaymentChoice): string[] {
  const sources = checks ? ['register_rows'] : ['payments', 'schedule_lines'];
  return storedFiles(store)
    .filter(({ tables }) => tables.some((table) => sources.includes(table)))
    .filter(({ summary }) => summary.rejected > 0 || summary.losses.length > 0)
    .map(({ summary }) => summary.path);
}

function ownBank(banks: readonly BankAccount[], code: string | undefined): BankAccount | undefined {
  if (code === undefined) return banks.length === 1 ? banks[0] : undefined;
  const named = banks.find(({ bank }) => bank.toUpperCase() === code.toUpperCase());
  if (named !== undefined) return named;
  throw new TieoutError('unknown-bank', `The books have no bank ${code}.`, bankHint(banks));
}

function bankHint(banks: readonly BankAccount[]): string {
  if (banks.length === 0) return 'They list no bank accounts at all.';
  return `Give --bank ${listOf(
    banks.map(({ bank }) => bank),
    'or',
  )}.`;
}

function batchNames({ store, company }: Books, choice: PaymentChoice): string[] {
  const made = query
    .selectFrom('collected_receipts')
    .select('batch')
    .where('company', '=', company);
  const stored = query.selectFrom('payments').select('batch').where('company', '=', company);
  const all = store.all(stored.union(made).orderBy('batch')).map(({ batch }) => batch);
  if (all.length === 0) {
    const hint = 'For positive pay, add --checks to write the checks of a bank register.';
    throw new TieoutError('no-payments', 'These books list no electronic payments.', hint);
  }
  const hint = `Give --batch ${listOf(all, 'or', 30)}.`;
  if (choice.batch === undefined) {
    if (all.length === 1 || choice.from !== undefined) return all;
    throw new TieoutError('which-batch', 'The books have several batches.', hint);
  }
  const named = choice.batch.map((wanted) => {
    const found = all.includes(wanted) ? wanted : all.find((each) => isSpelt(each, wanted));
    if (found !== undefined) return found;
    throw new TieoutError('unknown-batch', `The books have no batch ${wanted}.`, hint);
  });
  return [...new Set(named)];
}

function isSpelt(batch: string, wanted: string): boolean {
  return nameKey(batch).replace(/^0+/, '') === nameKey(wanted).replace(/^0+/, '');
}

function listed({ store, company }: Books, batch: string): PaymentBatch[] {
  const select = query
    .selectFrom('payments')
    .selectAll()
    .where('company', '=', company)
    .where('batch', '=', batch)
    .orderBy('id');
  const headerOf = ({ date, entry_class }: ListedPayment): string => `${date} ${entry_class}`;
  return [...groupBy(store.all(select), headerOf).values()].map((rows) => ({
    number: batch,
    description: rows[0]?.description ?? null,
    entryClass: rows[0]?.entry_class ?? null,
    effectiveDate: rows[0]?.date ?? '',
    payments: rows.map((row) => ({
      ...row,
      ...bankDetailsOf(row),
      isPrenote: row.status === 'prenote',
      isVoid: row.status === 'void',
      isManual: row.method === 'other',
    })),
  }));
}

function collected(books: Books, batch: string): PaymentBatch[] {
  const receipts = books.store.all(receiptsOf(books, { batch }));
  const payments = receipts.map(
    (receipt): Payment => ({
      ...receipt,
      ...bankDetailsOf(receipt),
      side: 'debit',
      number: receipt.receipt,
      date: receipt.processed_on,
      dueDate: receipt.due,
      isVoid: receipt.returned_on !== null,
      isManual: receipt.mandate === null,
    }),
  );
  const [first] = receipts;
  return first ? [{ number: batch, effectiveDate: first.processed_on, payments }] : [];
}

function bankDetailsOf(
  row: ListedPayment | Receipt,
): Pick<Payment, 'routing' | 'account' | 'accountType'> {
  const routing = row.routing?.replace(/[\s-]/g, '') ?? null;
  return { routing, account: row.account_number, accountType: row.account_type };
}

/** Money out that bears a number, unless the register calls it something other than a check. */
function checksOf(books: Books, bank: BankAccount | undefined): PaymentBatch[] {
  if (bank === undefined) {
    const message = 'Checks are written for one bank account at a time.';
    throw new TieoutError('which-bank', message, bankHint(bankAccounts(books)));
  }
  const select = query
    .selectFrom('register_rows')
    .selectAll()
    .where('company', '=', books.company)
    .where('bank', '=', bank.bank)
    .where('amount', '<=', 0n)
    .where('number', 'is not', null)
    .where('status', 'is not', 'unposted')
    .orderBy('date')
    .orderBy('id');
  const payments = books.store
    .all(select)
    .filter(({ type }) => type === null || /check|cheque|^ch?k$/i.test(type))
    .map(
      (row): Payment => ({
        side: 'credit',
        amount: -row.amount,
        party: row.party,
        name: row.description,
        routing: null,
        account: null,
        number: row.number,
        date: row.date,
        isVoid: row.status === 'void' || row.status === 'stopped' || row.amount === 0n,
      }),
    );
  return [{ number: 'checks', effectiveDate: payments.at(-1)?.date ?? '', payments }];
}
