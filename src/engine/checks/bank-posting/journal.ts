import { absolute, displayAmount, sumAmounts } from '../../../core/amount.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { type BankAccount, bankAccounts } from '../../reconciliation.js';

type Line = ModelSchema['bank_journal_lines'];
type Transaction = readonly [Line, ...Line[]];

export const BANK_JOURNAL: Check = {
  name: 'bank.journal',
  title: 'each unposted or recurring bank transaction balances, on accounts that it may use',
  tables: ['bank_journal_lines', 'bank_accounts'],
  appliesTo: (books) => books.has('bank_journal_lines'),
  run(books, audit) {
    const banks = bankAccounts(books);
    const memos = books.accountsOf('memo');
    for (const lines of transactionsOf(books)) {
      // A stop payment only flags a check, and posts nothing.
      if (lines[0].type === 'stop') continue;
      compareSides(lines, audit);
      if (lines[0].type === 'transfer') judge(lines, 'legs', legsFault(lines), audit);
      for (const line of lines) {
        const fault =
          line.side === 'bank' ? bankLineFault(line, banks) : offsetFault(line, banks, memos);
        judge([line], `account ${line.account}`, fault, audit);
      }
    }
  },
};

function* transactionsOf(books: Books): Generator<Transaction> {
  const select = query
    .selectFrom('bank_journal_lines')
    .selectAll()
    .where('company', '=', books.company)
    .orderBy('kind')
    .orderBy('entry')
    .orderBy('id');
  let lines: [Line, ...Line[]] | undefined;
  for (const line of books.store.each(select)) {
    if (lines?.[0].kind === line.kind && lines[0].entry === line.entry) {
      lines.push(line);
      continue;
    }
    if (lines !== undefined) yield lines;
    lines = [line];
  }
  if (lines !== undefined) yield lines;
}

function nameOf({ kind, entry }: Line): string {
  return `${kind === 'recurring' ? 'Recurring adjustment' : 'Unposted bank transaction'} ${entry}`;
}

function compareSides(lines: Transaction, audit: Audit): void {
  const [first] = lines;
  const debits = sumAmounts(lines.map(({ amount }) => (amount > 0n ? amount : 0n)));
  const excess = sumAmounts(lines.map(({ amount }) => amount));
  if (audit.agrees(debits, debits - excess)) return;
  const sides = excess > 0n ? 'debits exceed credits' : 'credits exceed debits';
  audit.differ({
    subject: { bank: first.bank, entry: first.entry },
    difference: excess,
    message: `${nameOf(first)} does not balance: ${sides} by ${displayAmount(absolute(excess))}.`,
    sources: () => lines,
  });
}

function judge(lines: Transaction, figure: string, fault: string | null, audit: Audit): void {
  audit.counted(1);
  if (fault === null) return;
  const [first] = lines;
  audit.differ({
    subject: { bank: first.bank, entry: first.entry, figure },
    message: `${nameOf(first)} ${fault}.`,
    sources: () => lines,
  });
}

function legsFault(lines: Transaction): string | null {
  const [from, to, ...others] = lines;
  const isPair = to !== undefined && others.length === 0 && from.bank !== to.bank;
  return isPair ? null : 'is a transfer, but is not between two different bank accounts';
}

function bankLineFault(line: Line, banks: readonly BankAccount[]): string | null {
  const own = banks.find(({ bank }) => bank === line.bank)?.account ?? null;
  if (own === null || line.account === null || line.account === own) return null;
  return `posts its own side to account ${line.account}, but bank ${line.bank} has account ${own}`;
}

function offsetFault(
  { account }: Line,
  banks: readonly BankAccount[],
  memos: readonly string[],
): string | null {
  if (account === null) return null;
  if (memos.includes(account)) return `is offset to the memo account ${account}`;
  const owner = banks.find((bank) => bank.account === account);
  if (owner === undefined) return null;
  return `is offset to account ${account}, which is that of bank ${owner.bank}, and is no transfer`;
}
