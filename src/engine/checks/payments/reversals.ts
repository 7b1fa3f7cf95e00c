import { displayAmount } from '../../../core/amount.js';
import { groupBy } from '../../../core/group-by.js';
import { listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Audit, Check } from '../../check.js';
import { type ListedPayment, listedBatches } from '../../payments/batches.js';

type Reversal = ModelSchema['payment_reversals'];

export const payReversals: Check = {
  name: 'pay.reversals',
  title: 'each reversal against the one payment that it takes back',
  tables: ['payment_reversals', 'payments'],
  appliesTo: (books) => books.has('payment_reversals'),
  run(books, audit) {
    const reversals = query
      .selectFrom('payment_reversals')
      .selectAll()
      .where('company', '=', books.company)
      .orderBy('date')
      .orderBy('id');
    const known = new Set(listedBatches(books).map(({ batch }) => batch));
    const absent: string[] = [];
    for (const [batch, group] of groupBy(books.store.all(reversals), (row) => row.original_batch)) {
      if (!known.has(batch)) {
        absent.push(batch);
        continue;
      }
      const originals = query
        .selectFrom('payments')
        .selectAll()
        .where('company', '=', books.company)
        .where('batch', '=', batch)
        .where('status', 'in', ['live', 'void']);
      const byParty = groupBy(books.store.all(originals), ({ party }) => party);
      for (const [party, own] of groupBy(group, (row) => row.party)) {
        compareParty(audit, own, byParty.get(party) ?? []);
      }
    }
    if (absent.length > 0) audit.cannotVerify(`the books do not list batch ${listOf(absent)}`);
  },
};

function compareParty(
  audit: Audit,
  reversals: readonly Reversal[],
  payments: readonly ListedPayment[],
): void {
  const reversedBy = new Map<ListedPayment, Reversal>();
  for (const reversal of reversals) {
    const { batch, date, party, amount, original_batch: original } = reversal;
    const equal = payments.filter((payment) => payment.amount === amount);
    const mirrored = equal.find((payment) => !reversedBy.has(payment));
    audit.counted(1);
    if (mirrored !== undefined) {
      reversedBy.set(mirrored, reversal);
      continue;
    }
    const earlier = equal[0] && reversedBy.get(equal[0]);
    const standing = payments.filter((payment) => !reversedBy.has(payment));
    const recomputed = earlier === undefined ? (standing[0]?.amount ?? 0n) : 0n;
    const paid = listOf(payments.map((payment) => displayAmount(payment.amount))) || 'nothing';
    const fault = earlier
      ? `which batch ${earlier.batch} had already reversed`
      : `but that batch has ${paid} for the party`;
    audit.differ({
      subject: { reference: batch, date, party, figure: earlier ? 'twice' : 'amount' },
      message: `Batch ${batch} reverses ${displayAmount(amount)} for ${party} from batch ${original}, ${fault}.`,
      stated: amount,
      recomputed,
      sources: () => [reversal, ...(earlier ? [earlier] : []), ...payments],
    });
  }
}
