import { type Amount, amountToDecimal, roundToAmount } from '../core/amount.js';
import type { DecimalText } from '../core/decimal.js';
import { query } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import type { Books } from './books.js';

export type TaxTotal = ModelSchema['tax_totals'] & { readonly calculated: Amount };

export function taxOn(base: Amount, percent: DecimalText): Amount {
  return roundToAmount(amountToDecimal(base).times(percent).div(100));
}

/** Each location and class, with the tax that its taxable sales would bear as one sale. */
export function taxTotals(books: Books): TaxTotal[] {
  const select = query.selectFrom('tax_totals').selectAll().where('company', '=', books.company);
  return books.store
    .all(select.orderBy('location').orderBy('class'))
    .map((total) => ({ ...total, calculated: taxOn(total.taxable, total.percent) }));
}
