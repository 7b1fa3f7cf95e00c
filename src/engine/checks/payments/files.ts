import { maskAccountNumber } from '../../../core/account-number.js';
import { absolute, displayAmount, sumAmounts } from '../../../core/amount.js';
import type { Subject } from '../../../core/finding.js';
import { countOf, listOf } from '../../../core/words.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import {
  type ListedBatch,
  type ListedPayment,
  listedBatches,
  payeeOf,
  paymentsOf,
  type SentBatch,
  type SentPayment,
} from '../../payments/batches.js';
import { liveEntriesOf, pairedBatches } from '../../payments/pair-batches.js';
import {
  type EntryPair,
  isSameAccount,
  isSameRouting,
  pairEntries,
} from '../../payments/pair-entries.js';

export const payFiles: Check = {
  name: 'pay.files',
  title: 'the files sent to the bank against the payments in the books',
  tables: ['payments', 'sent_payments'],
  provesBalances: true,
  appliesTo: (books) => books.has('payments') || books.has('sent_payments'),
  run(books, audit) {
    if (!books.has('payments')) return audit.cannotVerify('the books list no payments');
    const { sentFor, unlisted } = pairedBatches(books);
    const unfiled: string[] = [];
    for (const [batch, sent] of sentFor) {
      if (sent.length === 0) unfiled.push(batch.batch);
      else compareBatch(books, audit, batch, sent);
    }
    if (unfiled.length > 0) {
      audit.cannotVerify(`no bank file was found for batch ${listOf([...new Set(unfiled)])}`);
    }
    const firstDay = listedBatches(books)[0]?.date ?? '';
    const older = unlisted.filter(({ date }) => date !== null && date < firstDay);
    if (older.length > 0) {
      const files = listOf([...new Set(older.map(({ file }) => file))]);
      audit.cannotVerify(`the books list no payments as old as those of ${files}`);
    }
    for (const batch of unlisted) {
      if (!older.includes(batch)) reportUnlistedBatch(audit, batch, liveEntriesOf(books, batch));
    }
  },
};

function compareBatch(
  books: Books,
  audit: Audit,
  batch: ListedBatch,
  sent: readonly SentBatch[],
): void {
  const entries = sent.flatMap((each) => liveEntriesOf(books, each));
  const { pairs, unsent, unlisted } = pairEntries(paymentsOf(books, batch), entries);
  for (const pair of pairs) comparePair(audit, pair);
  const files = listOf([...new Set(sent.map(({ file }) => file))]);
  for (const payment of unsent) {
    if (payment.status === 'void' || audit.agrees(payment.amount, 0n)) continue;
    audit.differ({
      subject: subjectOf(payment, 'not sent'),
      message: `Batch ${batch.batch} lists ${displayAmount(payment.amount)} for ${payeeOf(payment)}, which is not in ${files}.`,
      stated: 0n,
      recomputed: payment.amount,
      sources: () => [payment],
    });
  }
  const firsts = new Map(pairs.map(({ sent: entry }) => [identityOf(entry), entry]));
  for (const entry of unlisted) {
    if (!audit.agrees(entry.amount, 0n)) {
      reportUnlisted(audit, batch, entry, firsts.get(identityOf(entry)));
    }
  }
}

function comparePair(audit: Audit, { listed, sent }: EntryPair): void {
  const [payment] = listed;
  const sources = (): (ListedPayment | SentPayment)[] => [sent, ...listed];
  const sentText = `${sent.file} has ${displayAmount(sent.amount)} for ${payeeOf(payment)}`;
  const total = sumAmounts(listed.map(({ amount }) => amount));
  const isVoid = payment.status === 'void';
  const due = isVoid ? 0n : payment.side === sent.side ? total : -total;
  if (!audit.agrees(sent.amount, due)) {
    const side = payment.side === sent.side ? '' : `a ${payment.side} of `;
    const listedText = isVoid
      ? `but that payment of batch ${payment.batch} was voided. A void does not recall the money`
      : `but batch ${payment.batch} lists ${side}${displayAmount(total)}: out by ${displayAmount(absolute(sent.amount - due))}`;
    audit.differ({
      subject: subjectOf(payment, isVoid ? 'void' : 'amount'),
      message: `${sentText}, ${listedText}.`,
      stated: sent.amount,
      recomputed: due,
      sources,
    });
  }
  if (isSameAccount(payment, sent) && isSameRouting(payment, sent)) return;
  audit.differ({
    subject: subjectOf(payment, 'bank account'),
    message: `${sentText} at ${placeOf(sent)}, but batch ${payment.batch} lists another account: ${placeOf(payment)}.`,
    sources,
  });
}

function reportUnlisted(
  audit: Audit,
  batch: ListedBatch,
  entry: SentPayment,
  first: SentPayment | undefined,
): void {
  const fault = first === undefined ? 'does not list' : `lists once, and ${first.file} already has`;
  audit.differ({
    subject: {
      ...subjectOf(
        { ...entry, ...batch, number: entry.trace },
        first ? 'sent twice' : 'not listed',
      ),
      key: entry.file,
    },
    message: `${entry.file} has ${displayAmount(entry.amount)} for ${payeeOf(entry)}, which batch ${batch.batch} ${fault}.`,
    stated: entry.amount,
    recomputed: 0n,
    sources: () => (first === undefined ? [entry] : [entry, first]),
  });
}

function reportUnlistedBatch(audit: Audit, batch: SentBatch, entries: SentPayment[]): void {
  const total = sumAmounts(entries.map(({ amount }) => amount));
  const count = countOf(entries.length, 'entry', 'entries');
  audit.counted(1);
  audit.differ({
    subject: { key: batch.file, reference: batch.batch, ...(batch.date && { date: batch.date }) },
    message: `Batch ${batch.batch} of ${batch.file} has ${count} for ${displayAmount(total)}, and no batch in the books near its date has those payees.`,
    stated: total,
    recomputed: 0n,
    count: entries.length,
    sources: () => entries,
  });
}

function subjectOf(
  { batch, date, party, number }: Pick<ListedPayment, 'batch' | 'date' | 'party' | 'number'>,
  figure: string,
): Subject {
  return {
    reference: batch,
    date,
    figure,
    ...(party && { party }),
    ...(number && { document: number }),
  };
}

function identityOf({ side, amount, routing, account_number }: SentPayment): string {
  return [side, amount, routing, account_number].join();
}

function placeOf({ routing, account_number }: ListedPayment | SentPayment): string {
  return [routing, maskAccountNumber(account_number ?? '')].filter(Boolean).join(' ');
}
