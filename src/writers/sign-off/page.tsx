import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { raw } from 'hono/html';
import type { JSX } from 'hono/jsx/jsx-runtime';
import type { CheckResult, Finding } from '../../core/finding.js';
import { packagePath } from '../../core/package-files.js';
import { filledColumns } from '../../core/table.js';
import { countOf, listOf } from '../../core/words.js';
import { allBooks, type Books } from '../../engine/books.js';
import { type Outcome, outcomeOf, verdictSentence } from '../../engine/outcome.js';
import { checksTable, filesTable, findingsTable } from '../../engine/outcome-tables.js';
import { companyLabel } from '../../engine/reports/choose-books.js';
import type { ReportTable } from '../../engine/reports/report.js';
import { runChecks, verdictOf } from '../../engine/run-checks.js';
import { withSourceFile } from '../../readers/source-file.js';
import { loadFacts } from '../../store/conversion-facts.js';
import type { Store } from '../../store/store.js';
import { Facts, Figures, Grid, Notes, Verdict } from '../html/parts.js';
import { companyTables, controlTotals } from './tables.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const SIGNATORIES = ['Converted by', 'Reviewed by', 'Accepted for the customer by'];

export interface SignOffOptions {
  /** Of the database, whose hash is part of what is signed. */
  readonly path: string;
  /** Every company unless given. */
  readonly company?: string | undefined;
}

/** One HTML file that needs nothing else. Every check is run again for it. */
export function signOffPage(store: Store, { path, company }: SignOffOptions): string {
  const outcome = outcomeOf(store, runChecks(store));
  const isWanted = (each: { readonly company: string | null }): boolean =>
    each.company === null || each.company === (company ?? each.company);
  const [checks, findings] = [outcome.checks.filter(isWanted), outcome.findings.filter(isWanted)];
  const companies = allBooks(store).filter((books) => books.hasFigures && isWanted(books));
  const styles = ['base.css', 'sign-off.css'].map((name) =>
    readFileSync(packagePath('assets', name), 'utf8'),
  );
  const facts = {
    'Old system': loadFacts(store).title,
    Companies: listOf(companies.map(companyLabel), 'and', companies.length),
    Database: basename(path),
    'Its SHA-256': <code>{withSourceFile(path, (file) => file.sha256())}</code>,
  };
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <title>Conversion sign-off: {basename(path)}</title>
        <style>{raw(styles.join('\n'))}</style>
      </head>
      <body>
        <main>
          <h1>Conversion sign-off</h1>
          <Facts facts={facts} />
          <Verdict tone={verdictOf(checks)} text={verdictSentence(checks)} />
          <Exceptions checks={checks} findings={findings} />
          {companies.map((books) => (
            <Company books={books} checks={checks} />
          ))}
          <Sources store={store} outcome={outcome} />
          <Signatures />
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${page}\n`;
}

function Section(props: { readonly table: ReportTable; readonly empty?: string }): JSX.Element {
  const { title, scope, columns, totals, figures = [], notes = [] } = props.table;
  const rows = [...props.table.rows()];
  const heading = scope === undefined ? title : `${title}, ${scope}`;
  if (rows.length === 0 && props.empty === undefined) return <Notes notes={notes} />;
  return (
    <section>
      <h3>{heading}</h3>
      {rows.length === 0 ? (
        <p>{props.empty}</p>
      ) : (
        <Grid label={heading} columns={filledColumns(columns, rows)} rows={rows} totals={totals} />
      )}
      {figures.length > 0 && <Figures figures={figures} />}
      <Notes notes={notes} />
    </section>
  );
}

function Exceptions(props: {
  readonly checks: readonly CheckResult[];
  readonly findings: readonly Finding[];
}): JSX.Element {
  const { checks, findings } = props;
  const open = findings.filter((finding) => finding.accepted === undefined);
  const accepted = findings.filter((finding) => finding.accepted !== undefined);
  const unlisted = checks.reduce((sum, check) => sum + check.differences, 0) - open.length;
  const notes = unlisted > 0 ? [`Not listed: ${countOf(unlisted, 'more difference')}.`] : [];
  const unverified: ReportTable = {
    title: 'What could not be verified',
    columns: [
      { key: 'check', label: 'Check' },
      { key: 'company', label: 'Company' },
      { key: 'extent', label: 'Extent' },
      { key: 'reason', label: 'Why' },
    ],
    rows: () =>
      checks
        .filter((check) => check.reason !== null)
        .map((check) => ({ ...check, extent: check.status === 'unverified' ? 'all' : 'part' })),
  };
  return (
    <>
      <h2>Exceptions</h2>
      <Section table={{ title: 'Open differences', ...findingsTable(open), notes }} empty="None." />
      <Section
        table={{ title: 'Accepted differences', ...findingsTable(accepted) }}
        empty="None."
      />
      <Section table={unverified} empty="Nothing." />
    </>
  );
}

function Company(props: {
  readonly books: Books;
  readonly checks: readonly CheckResult[];
}): JSX.Element {
  const own = props.checks.filter((check) => check.company === props.books.company);
  return (
    <>
      <h2 class="new-page">{companyLabel(props.books)}</h2>
      <Section table={{ title: 'Checks', ...checksTable(own) }} />
      {companyTables(props.books).map((table) => (
        <Section table={table} />
      ))}
    </>
  );
}

function Sources(props: { readonly store: Store; readonly outcome: Outcome }): JSX.Element {
  const { files, unread, warnings, checks } = props.outcome;
  const hashed = files.map((file) => ({ ...file, path: `${file.path}\nSHA-256 ${file.sha256}` }));
  const notes = [
    ...warnings,
    ...files.flatMap(({ path, notes }) => notes.map((note) => `${path}: ${note}`)),
    ...(unread.length > 0 ? [`Not converted: ${listOf(unread, 'and', unread.length)}.`] : []),
  ];
  const whole = checks.filter((check) => check.company === null);
  return (
    <>
      <h2 class="new-page">Source files</h2>
      <Section table={{ title: 'Checks', ...checksTable(whole) }} />
      <Section table={{ title: 'Files and their hashes', ...filesTable(hashed), notes }} />
      <Section table={controlTotals(props.store)} />
    </>
  );
}

function Signatures(): JSX.Element {
  return (
    <section class="signatures">
      <h2>Signatures</h2>
      <p>We have read the exceptions above, and agree that this database holds the old books.</p>
      {SIGNATORIES.map((signatory) => (
        <div>
          <span>{signatory}</span>
          <span>Signature</span>
          <span>Date</span>
        </div>
      ))}
    </section>
  );
}
