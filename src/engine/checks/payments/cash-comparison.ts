import { type Amount, absolute, displayAmount, sumAmounts } from '../../../core/amount.js';
import { type CalendarDate, daysOf } from '../../../core/calendar-date.js';
import { groupBy } from '../../../core/group-by.js';
import { listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { RowSource } from '../../../store/table-definition.js';
import type { Books } from '../../books.js';
import type { Audit, Explanation } from '../../check.js';
import { type ListedPayment, payeeOf } from '../../payments/batches.js';

export type Movement = RowSource & { readonly date: CalendarDate; readonly amount: Amount };

/** The payments that bear one reference, and the movements of cash that bear it too. */
export interface Referenced {
  readonly reference: string;
  readonly payments: readonly ListedPayment[];
  readonly movements: readonly Movement[];
}

/** Short of a week, so that weekly runs stay apart. */
const DAYS_APART_MAX = 6;

export function compareWithCash(books: Books, audit: Audit, title: string, all: Referenced): void {
  for (const run of runsOf(all)) compareRun(books, audit, title, run);
}

/**
 * A reference such as DIRECT DEPOSIT may serve every run. Each movement then goes to the nearest
 * run, so that one run's fault cannot hide another's. Those of runs since purged are left alone.
 */
function runsOf(all: Referenced): Referenced[] {
  const { reference, payments, movements } = all;
  if (new Set(movements.map(({ date }) => date)).size < 2) return [all];
  const byDate = groupBy(payments, ({ date }) => date);
  const dates = [...byDate.keys()].sort();
  const nearest = ({ date }: Movement): CalendarDate | null => {
    if (daysOf(dates[0] ?? date) - daysOf(date) > DAYS_APART_MAX) return null;
    const distance = (other: CalendarDate): number => Math.abs(daysOf(other) - daysOf(date));
    return dates.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  };
  const placed = groupBy(movements, nearest);
  return [...byDate].map(([date, own]) => ({
    reference,
    payments: own,
    movements: placed.get(date) ?? [],
  }));
}

/** What a payment does to cash, where a receipt is positive. */
function cashEffect({ side, amount }: Pick<ListedPayment, 'side' | 'amount'>): Amount {
  return side === 'credit' ? -amount : amount;
}

function flow(amount: Amount): string {
  return `${displayAmount(absolute(amount))} ${amount < 0n ? 'out' : 'in'}`;
}

function compareRun(books: Books, audit: Audit, title: string, run: Referenced): void {
  const { reference, payments, movements } = run;
  const stated = sumAmounts(movements.map(({ amount }) => amount));
  const recomputed = sumAmounts(payments.map(cashEffect));
  if (audit.agrees(stated, recomputed)) return;
  const difference = stated - recomputed;
  const batches = listOf([...new Set(payments.map(({ batch }) => batch))]);
  const recorded = movements.length === 0 ? 'nothing' : flow(stated);
  const outBy = displayAmount(absolute(difference));
  audit.differ({
    subject: { reference, ...(payments[0] && { date: payments[0].date }) },
    message: `Batch ${batches} moves ${flow(recomputed)}, but ${title} has ${recorded} under ${reference}: out by ${outBy}.`,
    stated,
    recomputed,
    sources: () => [...movements, ...payments],
    explain: () => edits(books, title, run, difference) ?? onePayment(payments, difference),
  });
}

/** Payments that no longer equal the documents from which the ledger was posted. */
function edits(
  books: Books,
  title: string,
  { reference, payments }: Referenced,
  difference: Amount,
): Explanation | null {
  const parts = query
    .selectFrom('document_parts')
    .selectAll()
    .where('company', '=', books.company)
    .where('reference', '=', reference);
  const posted = groupBy(books.store.all(parts), ({ party }) => party);
  const listed = groupBy(payments, ({ party }) => party);
  const changes = [...posted]
    .map(([party, rows]) => {
      const own = listed.get(party) ?? [];
      const [was, now] = [totalOf(rows), totalOf(own)];
      return { payee: payeeOf(own[0] ?? { party, name: null }), was, now, rows: [...own, ...rows] };
    })
    .filter(({ was, now }) => was !== now);
  const amount = sumAmounts(changes.map(({ was, now }) => was - now));
  if (cashEffect({ side: payments[0]?.side ?? 'credit', amount }) !== difference) return null;
  const words = changes.map(
    ({ payee, was, now }) => `${payee} from ${displayAmount(was)} to ${displayAmount(now)}`,
  );
  const text = `The amount was edited for ${listOf(words)}, and ${title} kept the first figure.`;
  return { kind: 'edited-payment', text, sources: changes.flatMap(({ rows }) => rows) };
}

function totalOf(rows: readonly { readonly amount: Amount }[]): Amount {
  return sumAmounts(rows.map(({ amount }) => amount));
}

function onePayment(payments: readonly ListedPayment[], difference: Amount): Explanation | null {
  const equal = payments.filter((payment) => cashEffect(payment) === -difference);
  if (equal.length === 0) return null;
  const text = `The difference equals the amount for ${listOf(equal.map(payeeOf), 'or')}.`;
  return { kind: 'one-payment', text, sources: equal };
}
