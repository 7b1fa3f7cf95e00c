import { displayAmount } from '../../../core/amount.js';
import { groupBy } from '../../../core/group-by.js';
import { countOf, listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Audit, Check } from '../../check.js';
import { entriesOf, type SentPayment, sentBatches } from '../../payments/batches.js';
import { totalsOf } from '../../payments/sent-totals.js';
import { statedAgainst } from '../../wording.js';

type Stated = ModelSchema['stated_payment_totals'];

export const payTotals: Check = {
  name: 'pay.totals',
  title: 'the printed register of bank files against the files',
  tables: ['stated_payment_totals', 'sent_payments'],
  provesBalances: true,
  appliesTo: (books) => books.has('stated_payment_totals'),
  run(books, audit) {
    const select = query
      .selectFrom('stated_payment_totals')
      .selectAll()
      .where('company', '=', books.company)
      .orderBy('id');
    const sentByFile = groupBy(sentBatches(books), ({ file }) => file.toUpperCase());
    // Each printing stands alone, since a register may have been kept twice.
    const printings = groupBy(books.store.all(select), (row) => `${row.file_id} ${row.file}`);
    const absent = new Set<string>();
    for (const stated of printings.values()) {
      const file = stated[0]?.file ?? '';
      const sent = sentByFile.get(file.toUpperCase())?.map((batch) => entriesOf(books, batch));
      if (sent === undefined) absent.add(file);
      else compareFile(audit, stated, sent);
    }
    if (absent.size > 0) audit.cannotVerify(`the folder lacks ${listOf([...absent])}`);
  },
};

/** By their order, since a prenote batch's number in the books, P001, cannot stand in a file. */
function compareFile(audit: Audit, stated: readonly Stated[], sent: SentPayment[][]): void {
  for (const [index, row] of stated.entries()) compareBatch(audit, row, sent[index] ?? []);
  for (const entries of sent.slice(stated.length)) {
    const { file = '', batch = '' } = entries[0] ?? {};
    const { debits, credits } = totalsOf(entries);
    audit.counted(1);
    audit.differ({
      subject: { key: file, reference: batch, figure: 'batch' },
      message: `The register leaves out batch ${batch} of ${file}, with debits of ${displayAmount(debits)} and credits of ${displayAmount(credits)}.`,
      sources: () => [...stated.slice(-1), ...entries],
    });
  }
}

function compareBatch(audit: Audit, stated: Stated, entries: readonly SentPayment[]): void {
  const totals = totalsOf(entries);
  const subject = { key: stated.file, reference: stated.batch };
  const batch = `batch ${stated.batch} of ${stated.file}`;
  const sources = (): (Stated | SentPayment)[] => [stated, ...entries];
  for (const figure of ['debits', 'credits'] as const) {
    if (audit.agrees(stated[figure], totals[figure])) continue;
    audit.differ({
      subject: { ...subject, figure },
      message: `The total of ${figure} in ${batch} ${statedAgainst(stated[figure], 'the file has', totals[figure])}`,
      stated: stated[figure],
      recomputed: totals[figure],
      sources,
    });
  }
  if (audit.agrees(stated.entries, BigInt(totals.entries))) return;
  audit.differ({
    subject: { ...subject, figure: 'entries' },
    message: `The register counts ${countOf(stated.entries, 'entry', 'entries')} in ${batch}, and the file has ${totals.entries}.`,
    sources,
  });
}
