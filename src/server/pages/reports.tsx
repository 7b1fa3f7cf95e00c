import type { Books } from '../../engine/books.js';
import { ledgerOf } from '../../engine/ledger.js';
import { labelOf } from '../../engine/model-rows.js';
import { REPORTS } from '../../engine/reports/index.js';
import type { ReportOptions, ReportTable } from '../../engine/reports/report.js';
import { capitalised } from '../../engine/wording.js';
import { SUBLEDGERS } from '../../store/tables/subledgers.js';
import { Figures, Notes } from '../../writers/html/parts.js';
import type { Listing } from '../listing/listing.js';
import { reportListing } from '../listing/model-listing.js';
import { choicesOf, type Filter, type Page } from '../page.js';
import { badValue, notFound, type Visit } from '../visit.js';
import { tablesPage } from './tables.js';

type OptionName = keyof ReportOptions;

const USUAL_PERIODS = 12;

export function reportPage(visit: Visit, { name }: Readonly<Record<string, string>>): Page {
  const report = REPORTS.find((each) => each.name === name);
  if (report === undefined) throw notFound(`report called ${name}`);
  const options = reportOptions(visit, report.takes);
  const table = report.run(visit.books, options);
  const ledger = SUBLEDGERS.find((each) => each === name);
  const context = { year: options.year, ledger, report: name };
  return {
    title: table.title,
    subtitle: table.scope && capitalised(table.scope),
    menu: `/reports/${name}`,
    filters: reportFilters(visit.books, report.takes),
    parts: reportParts(table, { context }),
  };
}

/** Where a customer starts. */
export function firstReportPage(visit: Visit): Page {
  const name = REPORTS.find((report) => report.appliesTo(visit.books))?.name;
  return name === undefined ? tablesPage(visit) : reportPage(visit, { name });
}

export function reportParts(table: ReportTable, options: Partial<Listing> = {}): Page['parts'] {
  const { figures = [], notes = [] } = table;
  return [
    figures.length > 0 && <Figures figures={figures} />,
    <Notes notes={notes} />,
    reportListing(table, { empty: 'There is nothing to list.', ...options }),
  ];
}

export function reportOptions(visit: Visit, takes: readonly OptionName[]): ReportOptions {
  const ageBy = visit.text('ageBy');
  if (ageBy !== undefined && ageBy !== 'due' && ageBy !== 'date') {
    throw badValue('ageBy', 'due or date');
  }
  const all: ReportOptions = {
    year: visit.whole('year'),
    period: visit.whole('period'),
    from: visit.date('from'),
    asOf: visit.date('asOf'),
    account: visit.text('account'),
    bank: visit.text('bank'),
    party: visit.text('party'),
    employee: visit.text('employee'),
    ageBy,
    byParty: visit.text('byParty') !== undefined,
    all: visit.text('all') !== undefined,
  };
  return Object.fromEntries(takes.map((name) => [name, all[name]]));
}

export function reportFilters(books: Books, takes: readonly OptionName[]): Filter[] {
  const { years, totals } = ledgerOf(books);
  const lastPeriod = totals.reduce((most, { period }) => Math.max(most, period), USUAL_PERIODS);
  const periods = Array.from({ length: lastPeriod }, (_, index) => index + 1);
  const particulars: Partial<Record<OptionName, Partial<Filter>>> = {
    year: { choices: choicesOf('Latest', years) },
    period: { choices: choicesOf('All', periods) },
    from: { type: 'date' },
    asOf: { label: 'As of', type: 'date' },
    ageBy: {
      label: 'Age from',
      choices: [
        ['', 'Due date'],
        ['date', 'Document date'],
      ],
    },
    byParty: { label: 'Totals only', type: 'checkbox' },
    all: { label: 'Idle accounts', type: 'checkbox' },
  };
  const shown = takes.filter((name) => name !== 'buckets');
  return shown.map((name) => ({ name, label: labelOf(name), ...particulars[name] }));
}
