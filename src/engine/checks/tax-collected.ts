import { AMOUNT_UNIT, type Amount, absolute, parseAmount } from '../../core/amount.js';
import type { Books } from '../books.js';
import type { Check } from '../check.js';
import { explainFigures } from '../explain/arithmetic.js';
import { taxTotals } from '../sales-tax.js';
import { statedAgainst } from '../wording.js';

export const TAX_COLLECTED: Check = {
  name: 'tax.collected',
  title: 'the tax collected against taxable sales at their rate, but for rounding',
  tables: ['tax_totals'],
  appliesTo: (books) => books.has('tax_totals'),
  run(books, audit) {
    const rounding = roundingOf(books);
    for (const total of taxTotals(books)) {
      const { location, percent, collected, calculated } = total;
      // Cleared totals are all zero, and prove nothing.
      if (collected === 0n && calculated === 0n) continue;
      audit.counted(1);
      if (absolute(collected - calculated) <= rounding) continue;
      const key = total.class === null ? location : `${location} class ${total.class}`;
      const against = `${percent}% of taxable sales is`;
      audit.differ({
        subject: { key },
        stated: collected,
        recomputed: calculated,
        message: `Tax location ${key}: the tax collected ${statedAgainst(collected, against, calculated)}`,
        sources: () => [total],
        explain: () => explainFigures(collected, calculated),
      });
    }
  },
};

/** Each invoice's tax is rounded by itself, and the totals do not say how many there were. */
function roundingOf(books: Books): Amount {
  const given = books.setting('tax-rounding') ?? '';
  return /^\d{1,9}(?:\.\d{1,4})?$/.test(given) ? parseAmount(given) : AMOUNT_UNIT;
}
