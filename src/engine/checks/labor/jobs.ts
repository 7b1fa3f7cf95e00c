import { type SelectQueryBuilder, sql } from 'kysely';
import type { Amount } from '../../../core/amount.js';
import type { CalendarDate } from '../../../core/calendar-date.js';
import { query, type Schema } from '../../../store/store.js';
import { SOURCE_COLUMNS } from '../../../store/table-definition.js';
import type { Books } from '../../books.js';
import type { Check, Difference } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { hasLabor, type LaborEntries, laborEntries, whyLaborIsShort } from '../../labor.js';
import { statedAgainst } from '../../wording.js';

interface JobDay {
  readonly job: string;
  readonly date: CalendarDate;
  readonly charged: Amount;
  readonly earned: Amount;
}

export const LABOR_JOBS: Check = {
  name: 'labor.jobs',
  title: "the costed entries against each job's labor charges, day by day",
  tables: ['labor_entries', 'job_transactions'],
  appliesTo: hasLabor,
  run(books, audit) {
    const firstDay = sql<CalendarDate | null>`min(date)`.as('day');
    const chargesFrom = books.store.first(charges(books).select(firstDay))?.day ?? null;
    if (chargesFrom === null) return audit.cannotVerify('no labor is charged to a job');
    const short = whyLaborIsShort(books);
    if (short !== null) return audit.cannotVerify(short);
    const entriesFrom = books.store.first(laborEntries(books).select(firstDay))?.day ?? '';
    for (const day of jobDays(books)) {
      // Each file is purged by itself.
      if (day.date < chargesFrom) audit.cannotVerify(`job charges start on ${chargesFrom}`);
      else if (day.date < entriesFrom) audit.cannotVerify(`labor entries start on ${entriesFrom}`);
      else if (!audit.agrees(day.charged, day.earned)) audit.differ(differenceOf(books, day));
    }
  },
};

function charges(books: Books): SelectQueryBuilder<Schema, 'job_transactions', object> {
  return query
    .selectFrom('job_transactions')
    .where('company', '=', books.company)
    .where('type', '=', 'labor');
}

function costed(books: Books): LaborEntries {
  return laborEntries(books).where('costed', '=', 'yes').where('job', 'is not', null);
}

function jobDays(books: Books): Iterable<JobDay> {
  const nothing = sql<Amount>`0`;
  const job = sql<string>`job`.as('job');
  const both = charges(books)
    .select([job, 'date', 'amount as charged', nothing.as('earned')])
    .unionAll(costed(books).select([job, 'date', nothing.as('charged'), 'pay as earned']));
  const days = query
    .selectFrom(both.as('both'))
    .select(['job', 'date'])
    .select([sql<Amount>`sum(charged)`.as('charged'), sql<Amount>`sum(earned)`.as('earned')])
    .groupBy(['job', 'date']);
  return books.store.each(days);
}

function differenceOf(books: Books, { job, date, charged, earned }: JobDay): Difference {
  const figures = statedAgainst(charged, 'the costed entries give', earned);
  const isOwn = sql<boolean>`job = ${job} AND date = ${date}`;
  return {
    subject: { key: job, date },
    stated: charged,
    recomputed: earned,
    message: `Job ${job}: the labor of ${date} ${figures}`,
    *sources() {
      yield* books.store.each(charges(books).where(isOwn).select(SOURCE_COLUMNS));
      yield* books.store.each(costed(books).where(isOwn).select(SOURCE_COLUMNS));
    },
    explain: () => explainFigures(charged, earned),
  };
}
