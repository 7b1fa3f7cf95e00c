import { type Amount, sumAmounts } from '../../../core/amount.js';
import { countOf } from '../../../core/words.js';
import { loadFacts } from '../../../store/conversion-facts.js';
import { isEarningsAccount } from '../../balances.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { describeStatement, type Statement, statementsOf } from '../../stated-balances.js';
import { statedAgainst } from '../../wording.js';
import { footingCheck } from './footing.js';
import { ledgerControlCheck } from './ledger-control.js';

const OF_A_YEAR = "basis = 'actual' AND year IS NOT NULL";
const YEAR_KEY = ['account', 'year', 'file_id'];
const YEARS_WITH_MONTHS = `
  SELECT company, year, file_id FROM stated_balances
  WHERE basis = 'actual' AND kind = 'change'`;

const ROLL_FORWARD = footingCheck(
  { name: 'gl.roll-forward', title: "each year's stated close against its opening and changes" },
  [
    {
      stated: {
        table: 'stated_balances',
        where: `${OF_A_YEAR} AND kind = 'closing' AND period IS NULL
          AND (company, year, file_id) IN (${YEARS_WITH_MONTHS})`,
        key: YEAR_KEY,
        amount: 'amount',
      },
      detail: {
        table: 'stated_balances',
        where: `${OF_A_YEAR} AND (kind = 'change' OR kind = 'opening' AND period IS NULL)`,
        key: YEAR_KEY,
        amount: 'amount',
      },
      describe: ([account, year]) => `Account ${account}: the closing balance of ${year}`,
      against: 'its opening balance and changes give',
      subject: ([account, year]) => ({ account, year: Number(year) }),
      caveat: 'A year that was posted to after its close, and not closed again, has this effect.',
    },
  ],
);

interface Earnings {
  readonly statement: Statement;
  readonly stated: Amount;
  readonly earned: Amount;
}

const EARNINGS: Check = {
  name: 'gl.earnings',
  title: "the running total of earnings against each period's income and expense",
  tables: ['stated_balances', 'accounts'],
  appliesTo: (books) => books.accountsOf('current-earnings').length > 0,
  run(books, audit) {
    const periods = statementsOf(books)
      .filter((statement) => statement.kind === 'change' && statement.isWhole)
      .map((statement) => earningsIn(books, statement))
      .filter(({ stated, earned }) => stated !== 0n || earned !== 0n);
    const lastClosed = periods.findLast(({ stated }) => stated !== 0n);
    // The total is brought up to date only on request, so the last one may be of part of a period.
    const isAwaited = (period: Earnings): boolean =>
      period.stated === 0n || (period === lastClosed && period.stated !== period.earned);
    for (const period of periods) if (!isAwaited(period)) compareEarnings(books, period, audit);
    const awaited = periods.filter(isAwaited).length;
    if (awaited === 0) return;
    audit.cannotVerify(`the total was not brought up to date for ${countOf(awaited, 'period')}`);
  },
};

function earningsIn(books: Books, statement: Statement): Earnings {
  const totalOf = (isWanted: (account: string) => boolean): Amount =>
    sumAmounts([...statement.figures].map(([code, { amount }]) => (isWanted(code) ? amount : 0n)));
  const running = books.accountsOf('current-earnings');
  return {
    statement,
    stated: totalOf((account) => running.includes(account)),
    earned: totalOf((account) => isEarningsAccount(books, account) && !running.includes(account)),
  };
}

function compareEarnings(
  books: Books,
  { statement, stated, earned }: Earnings,
  audit: Audit,
): void {
  if (audit.agrees(stated, earned)) return;
  const accounts = books.accountsOf('current-earnings');
  const { year, period } = statement;
  const figures = statedAgainst(stated, 'income and expense give', earned);
  const caveat = 'A posting made since the total was brought up to date has this effect.';
  audit.differ({
    subject: { account: accounts[0], year: year ?? undefined, period: period ?? undefined },
    stated,
    recomputed: earned,
    keys: {},
    message: `Current earnings: ${describeStatement(statement)} ${figures} ${caveat}`,
    sources: () => accounts.flatMap((account) => statement.figures.get(account)?.sources ?? []),
    explain: () => explainFigures(stated, earned),
  });
}

const CLEARING = ledgerControlCheck({
  name: 'gl.clearing',
  title: 'the clearing account holds only cash-outs that await their expense',
  appliesTo: (books) => books.accountsOf('clearing').length > 0,
  role: 'clearing',
  side: 'debit',
  detail: {
    table: 'tickets',
    where: "kind = 'cash out' AND status = 'unposted'",
    key: [],
    amount: 'abs(total)',
  },
  against: 'what awaits posting is',
  caveat: 'A posting to an account that does not exist is put here.',
  excuse: (books) =>
    lacksTickets(books) ? 'the tickets that would show what awaits posting were not read' : null,
});

/** Point of sale was in use, by its other files or by one that could not be read. */
function lacksTickets(books: Books): boolean {
  if (books.has('tickets')) return false;
  const isLeftOut = loadFacts(books.store).unfilled?.includes('tickets') ?? false;
  return isLeftOut || books.has('ticket_payments') || books.has('till_counts');
}

export const LEDGER_MODULE_CHECKS: readonly Check[] = [ROLL_FORWARD, EARNINGS, CLEARING];
