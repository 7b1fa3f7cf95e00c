import { maskAccountNumber } from '../../../core/account-number.js';
import { displayAmount } from '../../../core/amount.js';
import { type CalendarDate, daysOf } from '../../../core/calendar-date.js';
import { groupBy } from '../../../core/group-by.js';
import { countOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { entriesOf, payeeOf, type SentPayment, sentBatches } from '../../payments/batches.js';

/** The setting that says how many business days a live entry must wait after its prenote. */
const WAIT_SETTING = 'prenote-days';

export const payPrenotes: Check = {
  name: 'pay.prenotes',
  title: 'prenotes kept apart from live payments, and waited for',
  tables: ['payments', 'sent_payments'],
  appliesTo: (books) => sentPrenotes(books).length > 0 || listedPrenoteBatches(books).length > 0,
  run(books, audit) {
    for (const batch of listedPrenoteBatches(books)) checkListedBatch(books, audit, batch);
    for (const batch of sentBatches(books)) checkSentBatch(audit, entriesOf(books, batch));
    const wait = books.setting(WAIT_SETTING);
    if (wait === null) return;
    if (/^\d+$/.test(wait)) checkWaits(books, audit, Number(wait));
    else audit.cannotVerify(`the setting ${WAIT_SETTING} is "${wait}", not a number of days`);
  },
};

function sentPrenotes(books: Books): SentPayment[] {
  const select = query.selectFrom('sent_payments').selectAll().where('company', '=', books.company);
  return books.store.all(select.where('purpose', '=', 'prenote').orderBy('id'));
}

function listedPrenoteBatches(books: Books): string[] {
  const select = query
    .selectFrom('payments')
    .select('batch')
    .distinct()
    .where('company', '=', books.company)
    .where('status', '=', 'prenote')
    .orderBy('batch');
  return books.store.all(select).map(({ batch }) => batch);
}

function checkListedBatch(books: Books, audit: Audit, batch: string): void {
  const select = query.selectFrom('payments').selectAll().where('company', '=', books.company);
  const payments = books.store.all(select.where('batch', '=', batch).orderBy('id'));
  const live = payments.filter(({ status }) => status !== 'prenote');
  audit.counted(1);
  if (live.length === 0) return;
  audit.differ({
    subject: { reference: batch, figure: 'mixed' },
    message: `Batch ${batch} mixes ${mixOf(payments.length - live.length, live.length)}.`,
    sources: () => payments,
  });
}

function checkSentBatch(audit: Audit, entries: readonly SentPayment[]): void {
  const prenotes = entries.filter(({ purpose }) => purpose === 'prenote');
  const live = entries.filter(({ purpose }) => purpose === 'live');
  const [first] = prenotes;
  if (first === undefined) return;
  audit.counted(1);
  if (live.length === 0) return;
  audit.differ({
    subject: { key: first.file, reference: first.batch, figure: 'mixed' },
    message: `Batch ${first.batch} of ${first.file} mixes ${mixOf(prenotes.length, live.length)}.`,
    sources: () => [...prenotes, ...live],
  });
}

function mixOf(prenotes: number, live: number): string {
  return `${countOf(prenotes, 'prenote')} with ${countOf(live, 'live payment')}`;
}

/** From the day the prenote's file was made to the day the money moves, which is the longest reading. */
function checkWaits(books: Books, audit: Audit, wait: number): void {
  const accountOf = (entry: SentPayment): string => `${entry.routing} ${entry.account_number}`;
  const prenotes = groupBy(sentPrenotes(books), accountOf);
  const select = query.selectFrom('sent_payments').selectAll().where('company', '=', books.company);
  for (const entry of books.store.each(select.where('purpose', '=', 'live').orderBy('id'))) {
    const waits = (prenotes.get(accountOf(entry)) ?? []).flatMap((prenote) => {
      const sentOn = prenote.created ?? prenote.date;
      if (sentOn === null || entry.date === null || entry.date < sentOn) return [];
      return [{ prenote, sentOn, days: weekdaysAfter(sentOn, entry.date) }];
    });
    const [latest] = waits.sort((left, right) => left.days - right.days);
    if (latest === undefined) continue;
    audit.counted(1);
    if (latest.days >= wait) continue;
    const { party, date, file } = entry;
    const account = maskAccountNumber(entry.account_number ?? '');
    audit.differ({
      subject: { key: file, figure: 'wait', ...(party && { party }), ...(date && { date }) },
      message:
        `${file} moves ${displayAmount(entry.amount)} for ${payeeOf(entry)} at ${account} on ${date}, ` +
        `${countOf(latest.days, 'business day')} after the prenote of ${latest.sentOn}; the wait is ${wait}.`,
      sources: () => [entry, latest.prenote],
    });
  }
}

/** Holidays are not known, and count as business days. */
function weekdaysAfter(from: CalendarDate, to: CalendarDate): number {
  const weekdaysTo = (date: CalendarDate): number => {
    const sinceMonday = daysOf(date) - daysOf('1900-01-01');
    return Math.floor(sinceMonday / 7) * 5 + Math.min(sinceMonday % 7, 4);
  };
  return weekdaysTo(to) - weekdaysTo(from);
}
