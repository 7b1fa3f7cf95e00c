import { displayAmount, sumAmounts } from '../../../core/amount.js';
import type { Audit, Check } from '../../check.js';
import { hasItems, type OpenItem } from '../../open-items.js';
import { itemsOf, type Schedule, schedulesOf, unpaidOf } from '../../payments/schedules.js';
import { statedAgainst } from '../../wording.js';

/** What Nolan's CheckLinks does, without deleting anything. */
export const scheduleDocuments: Check = {
  name: 'schedules.documents',
  title: "each schedule against its invoice's amount and what remains of it",
  tables: ['schedule_lines', 'open_items', 'applications'],
  provesBalances: true,
  appliesTo: (books) => books.has('schedule_lines'),
  run(books, audit) {
    if (!hasItems(books, 'receivables')) {
      return audit.cannotVerify('the books have no receivables');
    }
    for (const schedule of schedulesOf(books)) {
      const items = itemsOf(books, schedule);
      if (items.length === 0) reportOrphan(audit, schedule);
      else compareWithInvoice(audit, schedule, items);
    }
  },
};

function reportOrphan(audit: Audit, schedule: Schedule): void {
  const { party, document, terms, lines } = schedule;
  const unpaid = unpaidOf(schedule);
  audit.counted(1);
  audit.differ({
    subject: { party, document, figure: 'orphan' },
    message: `${party} has no invoice ${document}, but it has a schedule with ${displayAmount(unpaid)} unpaid.`,
    stated: 0n,
    recomputed: unpaid,
    sources: () => (terms === null ? lines : [terms, ...lines]),
  });
}

function compareWithInvoice(audit: Audit, schedule: Schedule, items: readonly OpenItem[]): void {
  const { party, document, lines } = schedule;
  const figures = [
    {
      figure: 'amount',
      title: `Invoice ${document}`,
      stated: sumAmounts(items.map(({ amount }) => amount)),
      against: 'its instalments give',
      recomputed: sumAmounts(lines.map(({ amount }) => amount)),
    },
    {
      figure: 'outstanding',
      title: `What remains of invoice ${document}`,
      stated: sumAmounts(items.map(({ remaining }) => remaining)),
      against: 'its unpaid instalments give',
      recomputed: unpaidOf(schedule),
    },
  ];
  for (const { figure, title, stated, against, recomputed } of figures) {
    if (audit.agrees(stated, recomputed)) continue;
    audit.differ({
      subject: { party, document, figure },
      message: `${title} ${statedAgainst(stated, against, recomputed)}`,
      stated,
      recomputed,
      sources: () => [...items, ...lines],
    });
  }
}
