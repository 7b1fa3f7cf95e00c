import type { Amount } from '../../../core/amount.js';
import { countOf, listOf } from '../../../core/words.js';
import { type CashMovement, cashMovements } from '../../bank/movements.js';
import type { Books } from '../../books.js';
import type { Audit, Explanation } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { lineWithoutRow, rowWithoutLine } from '../../explain/cash.js';
import { ledgerOf } from '../../ledger.js';
import { journalLines } from '../../lines.js';
import { describeStamp, yearOfStamp } from '../../moment.js';
import { type BankAccount, postedRows } from '../../reconciliation.js';
import { statedAgainst } from '../../wording.js';

interface Cash {
  readonly books: Books;
  readonly account: string;
  readonly banks: readonly BankAccount[];
}

/**
 * The registers against their cash account, a period at a time. Old rows get purged, so the
 * comparison starts at the first period that ties. False where none does, and nothing was compared.
 */
export function compareByPeriod(cash: Cash, audit: Audit): boolean {
  const { absentYears } = ledgerOf(cash.books);
  for (const year of absentYears) audit.cannotVerify(`there is no journal of ${year}`);
  const all = cashMovements(cash.books, cash.account, cash.banks).filter(
    ({ stamp }) => !absentYears.includes(yearOfStamp(stamp)),
  );
  const start = all.findIndex((movement) => movement.rows > 0 && gapOf(movement) === 0n);
  if (start < 0) return false;
  const early = all.slice(0, start).filter((movement) => gapOf(movement) !== 0n);
  if (early.length > 0) {
    const from = describeStamp(all[start]?.stamp ?? 0);
    audit.cannotVerify(
      `account ${cash.account} differs from its register in ${countOf(early.length, 'period')} ` +
        `before ${from}, whose rows may have been purged`,
    );
  }
  const voided = undoneVoids(all);
  if (voided.size > 0) audit.cannotVerify('the register does not say when its checks were voided');
  for (const movement of all.slice(start)) {
    if (voided.has(movement) || audit.agrees(movement.ledger, movement.register)) continue;
    report(cash, movement, all, audit);
  }
  return true;
}

function gapOf({ ledger, register }: CashMovement): Amount {
  return ledger - register;
}

/** Pairs of periods in which the ledger paid a check and then took it back. */
function undoneVoids(all: readonly CashMovement[]): Set<CashMovement> {
  const paired = new Set<CashMovement>();
  for (const [index, issued] of all.entries()) {
    if (!issued.hasBlindVoid || gapOf(issued) >= 0n) continue;
    const isUndoing = (each: CashMovement): boolean =>
      gapOf(each) === -gapOf(issued) && !paired.has(each);
    const undoing = all.slice(index).find(isUndoing);
    if (undoing !== undefined) paired.add(issued).add(undoing);
  }
  return paired;
}

function report(
  { books, account, banks }: Cash,
  movement: CashMovement,
  all: readonly CashMovement[],
  audit: Audit,
): void {
  const { stamp, ledger, register } = movement;
  const [year, period] = [yearOfStamp(stamp), stamp % 100];
  const within = { year: BigInt(year), period: BigInt(period) };
  const lines = journalLines(books)
    .where('account', '=', account)
    .where((row) => row.and(within));
  const rows = banks.map((bank) => postedRows(books, bank).where((row) => row.and(within)));
  const against = `the register of ${listOf(banks.map(({ bank }) => bank))} gives`;
  audit.differ({
    subject: { account, year, period, ...(banks.length === 1 && { bank: banks[0]?.bank }) },
    stated: ledger,
    recomputed: register,
    message: `Account ${account}: the change in ${describeStamp(stamp)} ${statedAgainst(ledger, against, register)}`,
    *sources() {
      yield* banks;
      for (const each of rows) yield* books.store.each(each.selectAll());
      yield* books.store.each(lines.selectAll());
    },
    explain: () =>
      otherPeriod(movement, all) ??
      lineWithoutRow(books, lines, gapOf(movement)) ??
      rowWithoutLine(books, rows, account, -gapOf(movement)) ??
      explainFigures(ledger, register),
  });
}

function otherPeriod(movement: CashMovement, all: readonly CashMovement[]): Explanation | null {
  const other = all.find((each) => gapOf(each) === -gapOf(movement));
  if (other === undefined) return null;
  const text = `The change in ${describeStamp(other.stamp)} is out by the opposite amount.`;
  return { kind: 'wrong-period', text };
}
