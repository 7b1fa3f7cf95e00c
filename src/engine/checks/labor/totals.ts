import type { Amount } from '../../../core/amount.js';
import { query } from '../../../store/store.js';
import { SOURCE_COLUMNS } from '../../../store/table-definition.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';
import type { Audit, Check, Explanation } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import {
  hasLabor,
  type LaborEntries,
  type LaborSum,
  laborEntries,
  sumOfLabor,
  whyLaborIsShort,
} from '../../labor.js';
import { statedAgainst } from '../../wording.js';

type Total = ModelSchema['labor_totals'];
type Figure = 'hours' | 'pay';
/** The sets of entries that a total may rightly be of, the likeliest first. */
type Choices = readonly [LaborEntries, ...LaborEntries[]];

const FIGURES: readonly Figure[] = ['hours', 'pay'];

export const LABOR_TOTALS: Check = {
  name: 'labor.totals',
  title: "the entries' hours and pay against the printed totals",
  tables: ['labor_entries', 'labor_totals'],
  provesBalances: true,
  appliesTo: (books) => hasLabor(books) || books.has('labor_totals'),
  run(books, audit) {
    const totals = totalsOf(books, 'printed');
    if (totals.length === 0) audit.cannotVerify('there is no printed payroll summary');
    for (const total of totals) {
      const entries = entriesUnder(books, total);
      // A payroll run leaves out what was paid before it, and marks the rest as paid.
      const byMark = (['no', 'yes'] as const).map((mark) => entries.where('paid', '=', mark));
      if (isEmpty(books, entriesBetween(books, total))) {
        audit.cannotVerify(`no labor entry is left of ${spanOf(total)}`);
      } else compare(books, total, [entries, ...byMark], audit);
    }
  },
};

export const LABOR_PAYROLL: Check = {
  name: 'labor.payroll',
  title: "the paid entries against each paycheck's hours and earnings",
  tables: ['labor_entries', 'labor_totals'],
  provesBalances: true,
  appliesTo: hasLabor,
  run(books, audit) {
    const totals = totalsOf(books, 'paycheck');
    if (totals.length === 0) audit.cannotVerify('there are no unposted paychecks');
    const short = whyLaborIsShort(books);
    if (short !== null) return audit.cannotVerify(short);
    for (const total of totals) {
      const paid = entriesUnder(books, total).where('paid', '=', 'yes');
      const own = entriesUnder(books, { ...total, post_code: null });
      if (total.first_day === null || total.last_day === null) {
        audit.cannotVerify('a paycheck does not say which days it covers');
      } else if (isEmpty(books, own)) {
        audit.cannotVerify('a paycheck has no labor entries, as with a salary or after a purge');
      } else if (total.hours || total.pay || !isEmpty(books, paid)) {
        // Sick and vacation time may have places of their own on the paycheck.
        compare(books, total, [paid, paid.where('leave', 'is', null)], audit);
      }
    }
  },
};

function totalsOf(books: Books, kind: Total['kind']): Total[] {
  const select = query.selectFrom('labor_totals').selectAll().where('company', '=', books.company);
  return books.store.all(select.where('kind', '=', kind).orderBy('id'));
}

function entriesBetween(books: Books, { first_day, last_day }: Total): LaborEntries {
  const all = laborEntries(books);
  const since = first_day === null ? all : all.where('date', '>=', first_day);
  return last_day === null ? since : since.where('date', '<=', last_day);
}

function entriesUnder(books: Books, total: Total): LaborEntries {
  let entries = entriesBetween(books, total);
  for (const column of ['employee', 'account', 'post_code'] as const) {
    if (total[column] !== null) entries = entries.where(column, '=', total[column]);
  }
  return entries;
}

function isEmpty(books: Books, entries: LaborEntries): boolean {
  return books.store.first(entries.select('id').limit(1)) === undefined;
}

/** No manual says whether pay is rounded on each line or on the total, so either will do. */
function recomputedAs(figure: Figure, stated: Amount | null, sum: LaborSum): Amount {
  return figure === 'pay' && stated === sum.payRoundedOnce ? stated : sum[figure];
}

function compare(books: Books, total: Total, choices: Choices, audit: Audit): void {
  const fits = (sum: LaborSum): boolean =>
    FIGURES.every((name) => [null, recomputedAs(name, total[name], sum)].includes(total[name]));
  const fitting = choices.find((each) => {
    const sum = sumOfLabor(books, each);
    return sum.count > 0 && fits(sum);
  });
  const entries = fitting ?? choices[0];
  const sum = sumOfLabor(books, entries);
  for (const figure of FIGURES) {
    const stated = total[figure];
    const recomputed = recomputedAs(figure, stated, sum);
    if (stated === null || audit.agrees(stated, recomputed)) continue;
    const against = `the ${total.kind === 'paycheck' ? 'paid ' : ''}entries give`;
    const what = `the ${total.kind} total of ${figure} for ${spanOf(total)}`;
    audit.differ({
      subject: {
        ...(total.employee !== null && { key: total.employee }),
        ...(total.account !== null && { account: total.account }),
        ...(total.last_day !== null && { date: total.last_day }),
        figure: total.post_code === null ? figure : `${figure} ${total.post_code}`,
      },
      stated,
      recomputed,
      message: `${ownerOf(total)}: ${what} ${statedAgainst(stated, against, recomputed)}`,
      *sources() {
        yield total;
        yield* books.store.each(entries.select(SOURCE_COLUMNS));
      },
      explain: () => explain(books, entries, figure, stated, recomputed),
    });
  }
}

function explain(
  books: Books,
  entries: LaborEntries,
  figure: Figure,
  stated: Amount,
  recomputed: Amount,
): Explanation | null {
  if (stated === recomputed * 2n) {
    return { kind: 'duplicate', text: 'It is twice the entries, as when a payroll is run again.' };
  }
  const equal = entries.selectAll().where(figure, '=', recomputed - stated);
  const [entry, another] = books.store.all(equal.limit(2));
  if (entry === undefined || another !== undefined) return explainFigures(stated, recomputed);
  const text = `It equals the entry of ${entry.employee} on ${entry.date}.`;
  return { kind: 'one-row', text, sources: [entry] };
}

function ownerOf({ employee, account, post_code }: Total): string {
  const parts = [
    employee === null ? 'All employees' : `Employee ${employee}`,
    account !== null && `account ${account}`,
    post_code !== null && `post code ${post_code}`,
  ];
  return parts.filter(Boolean).join(', ');
}

function spanOf({ first_day, last_day }: Total): string {
  return `${first_day ?? 'the start'} to ${last_day ?? 'the end'}`;
}
