import {
  type Amount,
  absolute,
  amountToDecimal,
  CENT,
  roundToAmount,
} from '../../../core/amount.js';
import { TieoutError } from '../../../core/errors.js';
import { addTo, type Balances } from '../../../engine/balances.js';
import type { NewAccount } from '../../../engine/extract/chart.js';
import {
  type Entry,
  type EntryLine,
  linesOfBalances,
  nameOfEntry,
  sumOfLines,
} from '../../../engine/extract/entry.js';

/* Each of these makes an entry fit one rule of an accounting product. */

type KindOf = (code: string) => NewAccount['kind'];

export function inCents(amount: Amount): Amount {
  return amount % CENT === 0n ? amount : roundToAmount(amountToDecimal(amount));
}

/** Rounds each account's running balance, and not each line, so that no error builds up. */
export function roundedLines(lines: readonly EntryLine[], exact: Balances): EntryLine[] {
  return lines.map((line) => {
    const before = exact.get(line.account) ?? 0n;
    exact.set(line.account, before + line.amount);
    return { ...line, amount: inCents(before + line.amount) - inCents(before) };
  });
}

/** The part of a year end that the product does by itself: income and expense to earnings. */
export function closingPart({ lines }: Entry, kindOf: KindOf): Balances {
  const isEarnings = ({ account }: EntryLine): boolean =>
    kindOf(account) === 'income' || kindOf(account) === 'expense';
  const earnings = lines.filter(isEarnings);
  const others = lines
    .filter((line) => !isEarnings(line))
    .sort((left, right) => Number(absolute(right.amount) - absolute(left.amount)));
  const retained =
    others.find(({ account }) => kindOf(account) === 'retained-earnings') ?? others[0];
  const part: Balances = new Map(earnings.map(({ account, amount }) => [account, amount]));
  if (retained !== undefined) part.set(retained.account, -sumOfLines(earnings));
  return part;
}

export function without(entry: Entry, part: Balances): Entry {
  const rest: Balances = new Map();
  for (const { account, amount } of entry.lines) addTo(rest, account, amount);
  for (const [account, amount] of part) addTo(rest, account, -amount);
  return { ...entry, lines: linesOfBalances(rest) };
}

/** Each part balances by way of the clearing account. */
export function inParts(entry: Entry, parts: readonly EntryLine[][], clearing: string): Entry[] {
  return parts.map((lines) => {
    const amount = -sumOfLines(lines);
    const carried = { account: clearing, amount, description: 'Carried to its other parts' };
    return { ...entry, lines: amount === 0n ? lines : [...lines, carried] };
  });
}

/** An entry of the old journal is never cut: its lines are summed by account. One of ours may be. */
export function withinLimit(entry: Entry, most: number, clearing: string): Entry[] {
  const { lines } = entry;
  if (entry.kind !== 'posted') {
    const size = Math.max(1, most - 1);
    const starts = Array.from(
      { length: Math.ceil(lines.length / size) },
      (_, index) => index * size,
    );
    return inParts(
      entry,
      starts.map((start) => lines.slice(start, start + size)),
      clearing,
    );
  }
  const sums = new Map<string, EntryLine>();
  for (const { account, party, amount } of lines) {
    const key = JSON.stringify([account, party, amount < 0n]);
    sums.set(key, { account, party, amount: amount + (sums.get(key)?.amount ?? 0n) });
  }
  if (sums.size <= most) return [{ ...entry, lines: [...sums.values()] }];
  throw new TieoutError(
    'entry-too-long',
    `Entry ${nameOfEntry(entry)} of ${entry.date} needs ${sums.size} rows, and a file has room for ${most}.`,
    'Raise --rows-per-file if the product allows it, or start after that day with --from.',
  );
}
