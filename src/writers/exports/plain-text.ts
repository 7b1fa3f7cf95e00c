import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { type Amount, formatAmount, parseAmount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { countOf } from '../../core/words.js';
import { addTo, type Balances } from '../../engine/balances.js';
import type { Assertion } from '../../engine/extract/assertions.js';
import type { NewAccount } from '../../engine/extract/chart.js';
import type { Entry } from '../../engine/extract/entry.js';
import { writePieces } from '../text-file.js';
import { type ExportJob, expectedClosing, type Proof } from './format.js';
import { UniqueNames } from './names.js';
import { Reposting } from './read-back.js';

const NAME_CHARACTERS = 200;
const POSTING = /^ +(\S.*?) {2,}(-?\d+\.\d+)/;

export interface AssertedBalance {
  readonly name: string;
  readonly figure: string;
  /** The lines are known not to give it, so it is written as a comment. */
  readonly isOut: boolean;
}

/** What differs between one plain-text ledger program and another. Each gives lines of text. */
export interface Dialect {
  accountName(account: NewAccount): string;
  head(title: string, currency: string | undefined): string[];
  declaration(account: NewAccount, name: string, since: CalendarDate): string[];
  entry(entry: Entry, posting: (account: string, amount: Amount) => string): string[];
  assertion(date: CalendarDate, balances: readonly AssertedBalance[], unit: string): string[];
}

export async function exportPlainText(
  job: ExportJob,
  dialect: Dialect,
  currency?: string,
): Promise<Proof> {
  const names = new UniqueNames(NAME_CHARACTERS, (number) => `-${number}`);
  function* pieces(): Generator<string> {
    for (const block of blocks(job, dialect, names, currency)) yield `${block.join('\n')}\n\n`;
  }
  writePieces(job.path, pieces());
  const reposting = new Reposting();
  let [number, entry] = [0, ''];
  for await (const line of createInterface({ input: createReadStream(job.path) })) {
    number += 1;
    if (/^\d/.test(line)) entry = `on line ${number}`;
    const [, name, amount] = POSTING.exec(line) ?? [];
    if (name && amount) reposting.post(entry, names.keyOf(name), parseAmount(amount));
  }
  return { expected: expectedClosing(job.extract), found: reposting.finish() };
}

function* blocks(
  job: ExportJob,
  dialect: Dialect,
  names: UniqueNames,
  currency: string | undefined,
): Generator<string[]> {
  const { extract, results } = job;
  const unit = currency === undefined ? '' : ` ${currency}`;
  const declared = new Set<string>();
  const declare = (account: NewAccount): string[] => {
    declared.add(account.code);
    const name = names.claim(account.code, dialect.accountName(account));
    return dialect.declaration(account, name, extract.stretch.openingDay);
  };
  const running: Balances = new Map();
  const posting = (account: string, amount: Amount): string => {
    addTo(running, account, amount);
    return `  ${names.nameOf(account)}  ${formatAmount(amount)}${unit}`;
  };
  const counts = { asserted: 0, out: 0 };
  const assertion = ({ date, balances }: Assertion): string[] => {
    const codes = [...new Set([...balances.keys(), ...running.keys()])].filter(
      (code) => running.has(code) || balances.get(code),
    );
    const asserted = codes
      .filter((code) => code !== extract.suspense.code)
      .sort()
      .map((code) => {
        const stated = balances.get(code) ?? 0n;
        // In books that tie every balance is asserted, so that a fault of ours would show.
        const isOut = results.findings.length > 0 && stated !== (running.get(code) ?? 0n);
        counts[isOut ? 'out' : 'asserted'] += 1;
        return { name: names.nameOf(code), figure: formatAmount(stated), isOut };
      });
    return dialect.assertion(date, asserted, unit);
  };
  yield dialect.head(extract.books.name ?? `Company ${extract.books.company}`, currency);
  yield extract.accounts.flatMap(declare);
  const waiting = extract.assertions;
  for (const entry of extract.entries()) {
    while (waiting[0] !== undefined && waiting[0].date < entry.date)
      yield* waiting.splice(0, 1).map(assertion);
    const isSuspenseNew = extract.balancingLines.length > 0 && !declared.has(extract.suspense.code);
    if (isSuspenseNew) yield declare(extract.suspense);
    yield dialect.entry(entry, posting);
  }
  yield* waiting.map(assertion);
  job.note(`It asserts ${countOf(counts.asserted, 'balance')} that the old system stated.`);
  if (counts.out > 0)
    job.note(`Written as comments: ${counts.out} more, which the lines do not give.`);
}

/** Such as `Assets`. */
export const ROOTS = {
  asset: 'Assets',
  liability: 'Liabilities',
  equity: 'Equity',
  income: 'Income',
  expense: 'Expenses',
} as const;
