import type { JSX } from 'hono/jsx/jsx-runtime';
import { sql } from 'kysely';
import type { Cause, Finding } from '../../core/finding.js';
import { LIMITS } from '../../core/limits.js';
import { describePosition } from '../../core/source-position.js';
import { countOf } from '../../core/words.js';
import { labelOf } from '../../engine/model-rows.js';
import { amountOf, findingsTable } from '../../engine/outcome-tables.js';
import { titleOfCheck } from '../../engine/run-checks.js';
import { capitalised } from '../../engine/wording.js';
import { rowsOfRecords } from '../../store/source-files.js';
import { Facts, Figures, Notes, Verdict } from '../../writers/html/parts.js';
import type { Listing } from '../listing/listing.js';
import { type Condition, equalities, modelListing } from '../listing/model-listing.js';
import { choicesOf, type Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';

const CAUSES: Readonly<Record<Cause, string>> = {
  source: 'The old system was already out.',
  conversion: 'Something that bears on it could not be read.',
  unknown: 'The layout is a guess that the books have not proved.',
};
const FILTERED = ['check', 'cause', 'company', 'account'] as const;

export function findingsPage(visit: Visit): Page {
  const { findings, checks } = visit.snapshot.outcome;
  const chosen = findings.filter((finding) =>
    FILTERED.every((name) => finding[name] === (visit.text(name) ?? finding[name])),
  );
  const all = checks.reduce((sum, check) => sum + check.differences + check.accepted, 0);
  const unlisted = all - findings.length;
  const filters = FILTERED.map((name) => {
    const values = [...findings.map((each) => each[name]), visit.text(name)];
    return {
      name,
      label: labelOf(name),
      choices: choicesOf('All', values.flatMap((each) => each ?? []).sort()),
    };
  });
  return {
    title: 'Differences',
    subtitle: 'What the old system stated beside what was recomputed, the largest first',
    filters,
    parts: [
      { ...findingsListing(visit, chosen), name: '', empty: 'There are no such differences.' },
      unlisted > 0 && (
        <Notes notes={[`Too many to list: ${countOf(unlisted, 'more difference')}.`]} />
      ),
    ],
  };
}

export function findingsListing(visit: Visit, findings: readonly Finding[]): Omit<Listing, 'name'> {
  const { columns, rows } = findingsTable(findings);
  const hasSeveral = visit.snapshot.companies.length > 1;
  return {
    columns: columns.filter(({ key }) => hasSeveral || key !== 'company'),
    source: { rows, carries: ['finding'] },
    cell: (row, { key }, shown) =>
      key === 'about' ? (
        <a class="block" href={visit.link(`/findings/${row.finding}`, { company: row.company })}>
          {shown}
        </a>
      ) : undefined,
  };
}

export function findingPage(visit: Visit, { id }: Readonly<Record<string, string>>): Page {
  const finding = visit.snapshot.outcome.findings.find((each) => each.id === id);
  if (finding === undefined) throw notFound(`difference ${id}`);
  const { check, cause, message, explanation, accepted, sources } = finding;
  const figures = (['stated', 'recomputed', 'difference'] as const)
    .map((key) => ({ key, label: labelOf(key), value: amountOf(finding[key]) }))
    .filter(({ value }) => value !== null);
  const records = sources.map((source) => {
    const file = visit.snapshot.files.find(({ summary }) => summary.path === source.file);
    return { fileId: file?.id ?? 0n, number: source.record, label: describePosition(source) };
  });
  const [first] = records;
  const facts = {
    Explanation: explanation ?? 'No exact explanation was found.',
    Cause: `${capitalised(cause)}. ${CAUSES[cause]}`,
    'Accepted because': accepted,
    Source: first && (
      <a href={visit.link(`/files/${first.fileId}/${first.number}`)}>{first.label}</a>
    ),
    Ledger: ledgerLink(visit, finding),
    Id: <code>{finding.id}</code>,
  };
  const listings = [...rowsOfRecords(visit.store, records)].map(([table, ids]) => {
    const conditions = [sql`id IN (${sql.join(ids)})`];
    const narrower = table.name === 'stated_balances' ? timeOf(finding) : [];
    return modelListing(table, [...conditions, ...narrower], { title: labelOf(table.name) });
  });
  const isCut = sources.length >= LIMITS.sourcesPerFinding;
  return {
    title: `Difference in ${check}`,
    subtitle: capitalised(titleOfCheck(check)),
    menu: '/findings',
    parts: [
      <Verdict tone={accepted === undefined ? 'differs' : 'unverified'} text={message} />,
      figures.length > 0 && <Figures figures={figures} />,
      <Facts facts={facts} />,
      ...listings,
      isCut && <Notes notes={[`These are the rows of its first ${sources.length} records.`]} />,
    ],
  };
}

/** One record often states a whole year of balances, of which the finding is about one. */
function timeOf({ check, year, period }: Finding): Condition[] {
  if (year === undefined || period === undefined || !check.startsWith('gl.')) return [];
  return equalities({ year: BigInt(year), period: BigInt(period) });
}

function ledgerLink(visit: Visit, finding: Finding): JSX.Element | undefined {
  const { company, account, year, period } = finding;
  if (account === undefined) return undefined;
  const time = period ? `, ${year} period ${period}` : '';
  const href = visit.link('/account', { company, account, year, period: period || undefined });
  return <a href={href}>{`Account ${account}${time}`}</a>;
}
