import type { Books } from '../../engine/books.js';
import { ledgerOf } from '../../engine/ledger.js';
import { startOf } from '../../engine/moment.js';
import { accountLedger } from '../../engine/reports/account-ledger.js';
import { SPAN_OPTIONS, spanOf } from '../../engine/reports/span.js';
import { capitalised } from '../../engine/wording.js';
import type { Page } from '../page.js';
import { badValue, type Visit } from '../visit.js';
import { BalanceChart, type ChartPoint } from './chart.js';
import { reportFilters, reportOptions, reportParts } from './reports.js';

/** One account's ledger. */
export function accountPage(visit: Visit): Page {
  const { books } = visit;
  const options = reportOptions(visit, [...SPAN_OPTIONS, 'account']);
  if (options.account === undefined) throw badValue('account', "an account's code");
  const table = accountLedger(books, options);
  const { year } = spanOf(books, options);
  const points = balancesByPeriod(books, options.account, year);
  const columns = table.columns.filter(({ key }) => key !== 'account' && key !== 'year');
  return {
    title: table.title,
    subtitle: table.scope && capitalised(table.scope),
    menu: '/reports/ledger',
    filters: reportFilters(books, SPAN_OPTIONS),
    parts: [
      points.length > 1 && <BalanceChart title={`Balance by period in ${year}`} points={points} />,
      ...reportParts(table, { columns, totals: { ...table.totals, date: 'Total' } }),
    ],
  };
}

function balancesByPeriod(books: Books, account: string, year: number): ChartPoint[] {
  const ledger = ledgerOf(books);
  const ofYear = ledger.totals.filter((total) => total.year === year);
  const periods = [...new Set(ofYear.map(({ period }) => period))].sort((one, two) => one - two);
  const own = ofYear.filter((total) => total.account === account);
  let amount = ledger.balancesAt(startOf(year), year).get(account) ?? 0n;
  const points = [{ label: 'Opening', amount }];
  for (const period of periods) {
    const total = own.find((each) => each.period === period);
    amount += (total?.debits ?? 0n) - (total?.credits ?? 0n);
    points.push({ label: `P${period}`, amount });
  }
  return points;
}
