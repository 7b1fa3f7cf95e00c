import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { convert } from './convert.js';
import { type Amount, displayAmount } from './core/amount.js';
import { addDays, type CalendarDate } from './core/calendar-date.js';
import { TieoutError } from './core/errors.js';
import type { CheckStatus } from './core/finding.js';
import { writeWholeFile } from './core/whole-file.js';
import { writeWholeFolder } from './core/whole-folder.js';
import { countOf, listOf } from './core/words.js';
import { allBooks, Books, oneSidedAccounts } from './engine/books.js';
import type { BalancingLine } from './engine/extract/entry.js';
import { Extract } from './engine/extract/extract.js';
import type { DateRange } from './engine/extract/posted-entries.js';
import { hasItems } from './engine/open-items.js';
import { pastNotes } from './engine/reports/aging.js';
import { hasLedger } from './engine/reports/index.js';
import { runChecks, verdictOf } from './engine/run-checks.js';
import { withStore } from './store/open-store.js';
import type { Results } from './store/results.js';
import { SUBLEDGERS } from './store/tables/subledgers.js';
import { readMap } from './writers/exports/account-map.js';
import type { ExportFormat, FormatOptions, Proof } from './writers/exports/format.js';

export interface ExportOptions extends FormatOptions {
  readonly output: string;
  readonly force?: boolean | undefined;
  readonly from?: CalendarDate | undefined;
  readonly asOf?: CalendarDate | undefined;
  /** No history: the balances and open items at the end of this day. */
  readonly cutOver?: CalendarDate | undefined;
  /** The path of an account map, and its code page. */
  readonly map?: string | undefined;
  readonly encoding?: string | undefined;
  readonly suspense: string;
  readonly allowDifferences?: boolean | undefined;
}

export interface ExportResult {
  /** Of the company's own checks. */
  readonly verdict: CheckStatus;
  readonly files: readonly string[];
  /** How many figures that are not zero were read back and agree. */
  readonly proved: number;
  readonly balancingLines: readonly BalancingLine[];
  readonly notes: readonly string[];
}

/** Checks a company, writes it, and reads it back. What does not repost is not kept. */
export async function exportBooks(
  chosen: Books,
  format: ExportFormat,
  options: ExportOptions,
): Promise<ExportResult> {
  // Without the saved totals, which the proof must not rest on.
  const books = new Books(chosen.store, chosen.company);
  assertHasFigures(books, format, options);
  const results = ownResults(books);
  const verdict = verdictOf(results.checks);
  if (verdict === 'differs' && options.allowDifferences !== true) throw differencesError(results);
  const map =
    options.map === undefined ? undefined : await readMap(options.map, books, options.encoding);
  const { needsTypes, mergesControls } = format;
  const { suspense } = options;
  const extract = new Extract(books, {
    ...rangeOf(options),
    map,
    suspense,
    needsTypes,
    mergesControls,
  });
  const notes = new Set(generalNotes(extract));
  const write = format.writes === 'file' ? writeWholeFile : writeWholeFolder;
  return write(options.output, options, async (path) => {
    const note = (text: string): void => void notes.add(text);
    const proof = await format.run({ extract, results, path, options, note, reconvert });
    return {
      verdict,
      files: format.writes === 'file' ? [basename(options.output)] : readdirSync(path).sort(),
      proved: provedCount(proof),
      balancingLines: extract.balancingLines,
      notes: [...notes],
    };
  });
}

/** Files that held nothing would read back as the same, and pass for a proof. */
function assertHasFigures(books: Books, format: ExportFormat, options: ExportOptions): void {
  if (hasLedger(books) || SUBLEDGERS.some((ledger) => hasItems(books, ledger))) return;
  const hasRegister = books.has('register_rows');
  const isWhole = Object.values(rangeOf(options)).every((day) => day === undefined);
  const isCarried = isWhole ? format.carriesRegister : format.carriesRegister === 'any range';
  if (hasRegister && isCarried) return;
  throw new TieoutError(
    'no-ledger',
    `Company ${books.company} has no ledger and no open items to export.`,
    hasRegister
      ? 'Its bank register goes to datapro, or whole to csv.'
      : 'Its other tables can be saved with "tieout report", or from the viewer.',
  );
}

function ownResults({ store, company }: Books): Results {
  const { checks, findings } = runChecks(store);
  const isOwn = (each: { readonly company: string | null }): boolean =>
    (each.company ?? company) === company;
  return { checks: checks.filter(isOwn), findings: findings.filter(isOwn) };
}

function differencesError({ checks }: Results): TieoutError {
  const differing = checks.filter(({ status }) => status === 'differs');
  const count = differing.reduce((sum, check) => sum + check.differences, 0);
  return new TieoutError(
    'open-differences',
    `These books have ${countOf(count, 'open difference')}, in ${listOf(differing.map(({ check }) => check))}.`,
    'See them with "tieout verify", and accept them in the profile; or add --allow-differences.',
  );
}

function rangeOf({ from, asOf, cutOver }: ExportOptions): DateRange {
  if (cutOver !== undefined) return { from: addDays(cutOver, 1), to: cutOver };
  if (from !== undefined && asOf !== undefined && from > asOf) {
    throw new TieoutError('bad-span', `${from} is after ${asOf}.`, 'Give the earlier day first.');
  }
  return { from, to: asOf };
}

function generalNotes({ books, range }: Extract): string[] {
  const outside = oneSidedAccounts(books);
  const { to } = range;
  return [
    ...(outside.length > 0
      ? [`Kept outside double entry, and in no total: ${listOf(outside)}.`]
      : []),
    ...(to === undefined ? [] : SUBLEDGERS.flatMap((ledger) => pastNotes(books, ledger, to))),
  ];
}

async function reconvert<Result>(folder: string, work: (books: Books) => Result): Promise<Result> {
  const output = join(folder, '.proof.db');
  try {
    const { files } = await convert(folder, { output });
    const unread = files.find(({ rejected }) => rejected > 0);
    if (unread !== undefined) throw notProved(`${unread.path} has records that cannot be read`);
    return await withStore(output, {}, (store) => {
      const [books] = allBooks(store, { savedTotals: true });
      if (books === undefined) throw notProved('it holds no company');
      return work(books);
    });
  } finally {
    rmSync(output, { force: true });
  }
}

function provedCount({ expected, found }: Proof): number {
  for (const name of new Set([...expected.keys(), ...found.keys()])) {
    const figures: Amount[] = [found.get(name) ?? 0n, expected.get(name) ?? 0n];
    if (figures[0] !== figures[1])
      throw notProved(`${name} is ${figures.map(displayAmount).join(', not ')}`);
  }
  return [...expected.values()].filter((amount) => amount !== 0n).length;
}

function notProved(cause: string): TieoutError {
  return new TieoutError(
    'export-not-proved',
    `The export was not kept, since it does not read back to the same books: ${cause}.`,
    'If account codes hold unusual characters, rename them with --map. Otherwise report this as a bug.',
  );
}
