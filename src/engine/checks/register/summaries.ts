import type { Amount } from '../../../core/amount.js';
import type { Books } from '../../books.js';
import type { Audit, Explanation } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { explainByRows } from '../../explain/register.js';
import {
  asPrinted,
  type BankAccount,
  type BankSummary,
  outstandingRows,
  type Reconciliation,
  summariesOf,
  totalOfRows,
} from '../../reconciliation.js';
import { statedAgainst } from '../../wording.js';

const CENTS: Explanation = {
  kind: 'scale',
  text: 'The stored figures are 100 times the printed ones: give their fields "scale: 2".',
};

/** Reruns each reconciliation that the old system printed, from the register as it now stands. */
export function compareSummaries(books: Books, latest: Reconciliation, audit: Audit): void {
  const { bank, bookBasis } = latest;
  const summaries = summariesOf(books, bank);
  for (const summary of summaries) {
    const isStored = summary.statement_date === bank.statement_date;
    // Its ending balance then stands as the book balance, and has been compared as that.
    if (isStored && bookBasis === 'printed') continue;
    const isPast =
      summary !== summaries.at(-1) || summary.statement_date < (bank.statement_date ?? '');
    compareEnding(books, bank, summary, isPast && !isStored, audit);
    if (isStored && bank.opening !== null) compareStatement(bank, summary, audit);
  }
}

function compareEnding(
  books: Books,
  bank: BankAccount,
  summary: BankSummary,
  isPast: boolean,
  audit: Audit,
): void {
  const { statement_date: date, statement_balance: statement, ending_balance: stated } = summary;
  const name = `the summary printed for ${date}`;
  if (statement === null || stated === null) {
    audit.cannotVerify(`for bank ${bank.bank}, ${name} lacks a balance`);
    return;
  }
  const outstanding = outstandingRows(books, asPrinted(bank, summary));
  const open = totalOfRows(books, outstanding).amount;
  const recomputed = statement + open;
  if (isPast && stated !== recomputed) {
    audit.cannotVerify(`for bank ${bank.bank}, ${name} is older than the register's marks`);
    return;
  }
  if (audit.agrees(stated, recomputed)) return;
  const figures = statedAgainst(stated, 'its statement and the open rows give', recomputed);
  audit.differ({
    subject: { bank: bank.bank, date, figure: 'printed ending' },
    stated,
    recomputed,
    message: `Bank ${bank.bank}: in ${name}, the ending balance ${figures}`,
    *sources() {
      yield summary;
      yield* books.store.each(outstanding.selectAll());
    },
    explain: () =>
      explainScale(stated - statement, open) ?? explainByRows(books, bank, stated - recomputed),
  });
}

function compareStatement(bank: BankAccount, summary: BankSummary, audit: Audit): void {
  const [printed, stored] = [summary.statement_balance, bank.statement_balance];
  if (printed === null || stored === null || audit.agrees(printed, stored)) return;
  const figures = statedAgainst(printed, 'the account stores', stored);
  audit.differ({
    subject: { bank: bank.bank, date: summary.statement_date, figure: 'printed statement' },
    stated: printed,
    recomputed: stored,
    message: `Bank ${bank.bank}: in the printed summary, the statement's balance ${figures}`,
    sources: () => [summary, bank],
    explain: () => explainScale(printed, stored) ?? explainFigures(printed, stored),
  });
}

function explainScale(printed: Amount, stored: Amount): Explanation | null {
  return stored === printed * 100n ? CENTS : null;
}
