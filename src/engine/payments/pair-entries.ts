import { sumAmounts } from '../../core/amount.js';
import { groupBy } from '../../core/group-by.js';
import { nameKey } from '../../core/words.js';
import type { ListedPayment, SentPayment } from './batches.js';

type Side = ListedPayment | SentPayment;
type Key = (payment: Side) => string | null;

/** An entry of a file, and the payments that it stands for: several where debits were merged. */
export interface EntryPair {
  readonly listed: readonly [ListedPayment, ...ListedPayment[]];
  readonly sent: SentPayment;
}

export interface PairedEntries {
  readonly pairs: readonly EntryPair[];
  readonly unsent: readonly ListedPayment[];
  readonly unlisted: readonly SentPayment[];
}

const SHOWN_DIGITS = 4;

const bare = (text: string): string => text.replace(/[\s-]/g, '').toUpperCase();
const byParty: Key = ({ party }) => party && bare(party).replace(/^0+/, '');
const byAccount: Key = ({ account_number: number }) => number && bare(number).slice(-SHOWN_DIGITS);
/** A file cuts names short. */
const byName: Key = ({ name }) => name && nameKey(name).slice(0, 12);
const byAmount: Key = ({ side, amount }) => `${side} ${amount}`;

/** Strongest first. An amount alone pairs nothing. */
const EQUAL_AMOUNT: readonly (readonly Key[])[] = [
  [byAmount, byParty, byAccount],
  [byAmount, byName, byAccount],
  [byAmount, byParty],
  [byAmount, byAccount],
  [byAmount, byName],
];
const ANY_AMOUNT: readonly (readonly Key[])[] = [
  [byParty, byAccount],
  [byParty],
  [byName, byAccount],
  [byAccount],
  [byName],
];

/** Pairs a batch's payments with the entries that were sent for it, each at most once. */
export function pairEntries(
  listed: readonly ListedPayment[],
  sent: readonly SentPayment[],
): PairedEntries {
  // Where a payment was voided and made again, the one entry belongs to the live one.
  const isVoid = (payment: ListedPayment): number => Number(payment.status === 'void');
  const unsent = new Set(listed.toSorted((left, right) => isVoid(left) - isVoid(right)));
  const unlisted = new Set(sent);
  const pairs: EntryPair[] = [];
  const take = (pair: EntryPair): void => {
    pairs.push(pair);
    unlisted.delete(pair.sent);
    for (const payment of pair.listed) unsent.delete(payment);
  };
  const pairBy = (keys: readonly Key[]): void => {
    const waiting = groupBy([...unsent].reverse(), (payment) => keyOf(payment, keys));
    waiting.delete(null);
    for (const entry of unlisted) {
      const payment = waiting.get(keyOf(entry, keys))?.pop();
      if (payment !== undefined) take({ listed: [payment], sent: entry });
    }
  };
  EQUAL_AMOUNT.forEach(pairBy);
  for (const pair of mergedDebits(unsent, unlisted)) take(pair);
  ANY_AMOUNT.forEach(pairBy);
  return { pairs, unsent: [...unsent], unlisted: [...unlisted] };
}

function keyOf(payment: Side, keys: readonly Key[]): string | null {
  const parts = keys.map((key) => key(payment));
  return parts.includes(null) ? null : parts.join('\n');
}

/** Springbrook can send one debit for all that is drawn on one bank account. */
function* mergedDebits(
  listed: Iterable<ListedPayment>,
  sent: Iterable<SentPayment>,
): Generator<EntryPair> {
  const debits = [...listed].filter(({ side, status }) => side === 'debit' && status !== 'void');
  const groups = groupBy(debits, byAccount);
  groups.delete(null);
  for (const entry of sent) {
    const group = groups.get(byAccount(entry)) ?? [];
    const [first, ...others] = group.filter((payment) => isSameAccount(payment, entry));
    if (first === undefined || entry.side !== 'debit') continue;
    if (first.amount + sumAmounts(others.map(({ amount }) => amount)) !== entry.amount) continue;
    groups.set(
      byAccount(entry),
      group.filter((payment) => !isSameAccount(payment, entry)),
    );
    yield { listed: [first, ...others], sent: entry };
  }
}

/** As far as the books tell: a proof list may show only the last four digits, or none. */
export function isSameAccount(listed: ListedPayment, sent: SentPayment): boolean {
  if (listed.account_number === null) return true;
  const [own, other] = [bare(listed.account_number), bare(sent.account_number ?? '')];
  const shown = own.replace(/^[*X]+/, '');
  return shown === own && own.length > SHOWN_DIGITS ? own === other : other.endsWith(shown);
}

export function isSameRouting(listed: ListedPayment, sent: SentPayment): boolean {
  return listed.routing === null || bare(listed.routing) === bare(sent.routing ?? '');
}
