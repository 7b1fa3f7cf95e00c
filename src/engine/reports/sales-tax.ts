import { AMOUNT_UNIT, type Amount, sumAmounts } from '../../core/amount.js';
import type { TableRow } from '../../core/table.js';
import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';
import { type TaxTotal, taxOn, taxTotals } from '../sales-tax.js';
import { amountColumn, type Report, type ReportTable } from './report.js';

type TaxLevel = ModelSchema['tax_levels'];

const SAMPLE_SALE: Amount = 1000n * AMOUNT_UNIT;
const SUMMED = ['taxable', 'nontaxable', 'collected', 'calculated', 'overShort'] as const;

export const SALES_TAX_REPORTS: readonly Report[] = [
  {
    name: 'sales-tax',
    summary: 'the tax collected in each location, against its taxable sales',
    takes: [],
    appliesTo: (books) => books.has('tax_totals'),
    run: salesTax,
  },
  {
    name: 'tax-groups',
    summary: 'the tax that each group puts on a sale of 1,000.00, to try the new system against',
    takes: [],
    appliesTo: (books) => books.has('tax_levels') && books.has('tax_totals'),
    run: taxGroups,
  },
];

function salesTax(books: Books): ReportTable {
  const rows = taxTotals(books).map((total) => {
    const { id, location, percent, taxable, nontaxable, collected, calculated } = total;
    const amounts = { taxable, nontaxable, collected, calculated };
    const names = { id: Number(id), location, class: total.class, percent };
    return { ...names, ...amounts, overShort: collected - calculated };
  });
  return {
    title: 'Sales tax',
    columns: [
      { key: 'location', label: 'Location' },
      { key: 'class', label: 'Class' },
      { key: 'percent', label: 'Percent' },
      amountColumn('taxable', 'Taxable'),
      amountColumn('nontaxable', 'Nontaxable'),
      amountColumn('collected', 'Collected'),
      amountColumn('calculated', 'Calculated'),
      amountColumn('overShort', 'Over or short'),
    ],
    rowsOf: 'tax_totals',
    rows: () => rows,
    totals: Object.fromEntries(SUMMED.map((key) => [key, sumAmounts(rows.map((row) => row[key]))])),
  };
}

function taxGroups(books: Books): ReportTable {
  const select = query.selectFrom('tax_levels').selectAll().where('company', '=', books.company);
  const levels = books.store.all(select.orderBy('tax_group').orderBy('level'));
  const totals = taxTotals(books);
  const classes = [...new Set(totals.map((total) => total.class))];
  return {
    title: 'Tax groups',
    scope: 'on a sale of 1,000.00',
    columns: [
      { key: 'group', label: 'Group' },
      { key: 'class', label: 'Class' },
      { key: 'location', label: 'Location' },
      { key: 'percent', label: 'Percent' },
      amountColumn('base', 'Taxed'),
      amountColumn('tax', 'Tax'),
      amountColumn('total', 'Sale with tax'),
    ],
    rowsOf: 'tax_levels',
    *rows() {
      for (const group of new Set(levels.map((level) => level.tax_group))) {
        const own = levels.filter((level) => level.tax_group === group);
        for (const name of classes) {
          const rates = totals.filter((total) => total.class === name);
          yield* taxedSale(own, rates);
        }
      }
    },
  };
}

/** Each level's tax is rounded before the next is worked out. */
function* taxedSale(levels: readonly TaxLevel[], rates: readonly TaxTotal[]): Generator<TableRow> {
  let total = SAMPLE_SALE;
  for (const level of levels) {
    const { id, tax_group: group, location } = level;
    const rate = rates.find((each) => each.location === location);
    if (rate === undefined) continue;
    const base = level.base === 'sale and tax' ? total : SAMPLE_SALE;
    const tax = taxOn(base, rate.percent);
    total += tax;
    const names = { id: Number(id), group, class: rate.class, location, percent: rate.percent };
    yield { ...names, base, tax, total };
  }
}
