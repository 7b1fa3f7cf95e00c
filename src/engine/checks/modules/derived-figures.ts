import { AMOUNT_UNIT, absolute } from '../../../core/amount.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Check, Difference } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { statedAgainst } from '../../wording.js';

type Figure = ModelSchema['derived_figures'];

export const DERIVED_FIGURES: Check = {
  name: 'figures.derived',
  title: 'stored figures against the rates and rules that they should follow',
  tables: ['derived_figures'],
  appliesTo: (books) => books.has('derived_figures'),
  run(books, audit) {
    const select = query.selectFrom('derived_figures').selectAll();
    for (const row of books.store.each(select.where('company', '=', books.company))) {
      const isRounding = absolute(row.stated - row.derived) <= (row.rounding ?? 0n);
      if (audit.agrees(row.stated, isRounding ? row.stated : row.derived)) continue;
      audit.differ(differenceOf(row));
    }
  },
};

function differenceOf(row: Figure): Difference {
  const { owner, figure, stated, derived, basis, caveat } = row;
  const saying = (figures: string): Pick<Difference, 'subject' | 'message' | 'sources'> => ({
    subject: { key: owner, figure },
    message: [`${owner}: ${figure}`, figures, caveat].filter(Boolean).join(' '),
    sources: () => [row],
  });
  if (row.kind === 'serial') {
    return saying(`is ${stated / AMOUNT_UNIT}, but ${basis} is ${derived / AMOUNT_UNIT}.`);
  }
  return {
    ...saying(statedAgainst(stated, `${basis} is`, derived)),
    stated,
    recomputed: derived,
    explain: () => explainFigures(stated, derived),
  };
}
